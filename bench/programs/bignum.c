/* C twin of bignum.fs */
#include "bench.h"

static u8 big[100];   /* the least significant byte comes first */
static ufast8 size;

static void multiply(u8 n)
{
    u16 carry = 0;
    ufast8 i;

    for (i = 0; i < size; ++i) {
        carry += (u16)big[i] * n;
        big[i] = (u8)carry;
        carry >>= 8;
    }
    if (carry) big[size++] = (u8)carry;
}

static void factorial(u8 n)
{
    ufast8 i;

    big[0] = size = 1;
    for (i = 1; i <= n; ++i) multiply(i);
}

static u8 divide(u8 n)
{
    u16 rest = 0, divisor = n;
    ufast8 i = size;

    do {
        --i;
        rest = rest << 8 | big[i];
        big[i] = rest / divisor;
        rest -= big[i] * n;
    } while (i);
    if (!big[size - 1]) --size;
    return (u8)rest;
}

static u8 pairs[120];   /* of decimal digits, the least significant first */

static void put_pair(u8 pair)
{
    putch('0' + pair / 10u);
    putch('0' + pair % 10u);
}

static void put_big(void)
{
    ufast8 n = 0;

    do {
        pairs[n] = divide(100);
        ++n;
    } while (size);
    --n;
    if (pairs[n] < 10) putch('0' + pairs[n]);
    else put_pair(pairs[n]);
    while (n) put_pair(pairs[--n]);
    putch(10);
}

int main(void)
{
    factorial(getch());
    put_big();
    return 0;
}
