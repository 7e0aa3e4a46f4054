/* C twin of mandel.fs */
#include "bench.h"

static void put_nibble(u8 n)
{
    n &= 15;
    if (n > 9) n += 7;
    putch(n + '0');
}

static void put_byte(u8 b)
{
    put_nibble(b >> 4);
    put_nibble(b);
}

static void put_hex(u16 u)
{
    put_byte(u >> 8);
    put_byte((u8)u);
    putch(10);
}

#define MIX(sum, x) ((sum) += ((sum) << 1) + (x))

#define ONE 1024

static ufast8 most;
static s16 step;
static unsigned sum;

static s16 times(s16 a, s16 b)
{
#ifdef __SDCC   /* the library of sdcc 4.2 gets the sign of a 16 x 16 product wrong */
    u8 negative = (a ^ b) < 0;
    s32 product;

    if (a < 0) a = -a;
    if (b < 0) b = -b;
    product = (u32)(u16)a * (u16)b;
    if (negative) product = -product;
    return (s16)(product >> 10);
#else
    return (s16)(((s32)a * b) >> 10);
#endif
}

static ufast8 iterations(s16 cx, s16 cy)
{
    s16 x = 0, y = 0, xx, yy;
    ufast8 n;

    for (n = 0; n < most; ++n) {
        xx = times(x, x);
        yy = times(y, y);
        if ((u16)(xx + yy) > 4 * ONE) break;
        x += x;
        y = times(x, y) + cy;
        x = xx - yy + cx;
    }
    return n;
}

static void row(s16 cy)
{
    s16 cx;
    ufast8 n;

    for (cx = -2 * ONE; cx < ONE / 2; cx += step) {
        n = iterations(cx, cy);
        MIX(sum, n);
        putch(n == most ? '#' : " .,:;-=+"[n & 7]);
    }
    putch('|');
    putch(10);
}

int main(void)
{
    s16 cy;

    most = getch();
    step = getch();
    for (cy = -ONE; cy < ONE; cy += step * 2) row(cy);
    put_hex(sum);
    return 0;
}
