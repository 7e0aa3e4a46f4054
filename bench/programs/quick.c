/* C twin of quick.fs */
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

static u16 seed;

static u16 rnd(void)
{
    u16 x = seed;
    x ^= x << 7;
    x ^= x >> 9;
    x ^= x << 8;
    seed = x;
    return x;
}

static s16 items[1024];
static s16 count;

#define SAMPLE() (rnd() & 4095)

static void shuffle(void)
{
    register s16 *p;

    for (p = items; p != items + count; ++p) *p = SAMPLE();
}

static unsigned checksum(void)
{
    register const s16 *p;
    unsigned sum = 0;

    for (p = items; p != items + count; ++p) MIX(sum, *p);
    return sum;
}

/* The caller sees to it that first < last. */
static void sort(s16 *first, s16 *last)
{
    register s16 *low = first, *high = last;
    s16 pivot = first[(unsigned)(last - first) >> 1], held;

    do {
        while (*low < pivot) ++low;
        while (*high > pivot) --high;
        if (low <= high) {
            held = *low;
            *low = *high;
            *high = held;
            ++low;
            --high;
        }
    } while (low <= high);
    if (low < last) sort(low, last);
    if (first < high) sort(first, high);
}

static s16 position(s16 n)
{
    u16 low = 0, limit = count, middle;
    s16 found;

    while (low < limit) {
        middle = (low + limit) >> 1;
        found = items[middle];
        if (found == n) return middle;
        if (found < n) low = middle + 1;
        else limit = middle;
    }
    return -1;
}

static unsigned searches(void)
{
    unsigned sum = 0;
    u16 n;

    for (n = count; n; --n) MIX(sum, position(SAMPLE()));
    return sum;
}

int main(void)
{
    count = getch() * 4;
    seed = getch();
    shuffle();
    sort(items, items + count - 1);
    put_hex(checksum());
    put_hex(searches());
    return 0;
}
