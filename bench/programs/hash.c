/* C twin of hash.fs */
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

#define SLOTS 509   /* a prime, and more than the 336 words that can occur */
static u8 *names[SLOTS];   /* each is 0 or a counted string */
static u16 counts[SLOTS];
static u8 heap[2048];
static u8 *heap_top;
static u16 probes;

static u16 hash(register const u8 *s, ufast8 n)
{
    u16 h = 0;

    for (; n; --n) h = (h << 5) - h + *s++;
    h &= 0x7FFF;
    return h % SLOTS;
}

static u8 same(register const u8 *name, register const u8 *s, ufast8 n)
{
    if (*name != n) return 0;
    for (; n; --n)
        if (*++name != *s++) return 0;
    return 1;
}

static u16 slot_for(const u8 *s, ufast8 n)
{
    u16 slot = hash(s, n);
    const u8 *name;

    for (;;) {
        ++probes;
        name = names[slot];
        if (!name || same(name, s, n)) return slot;
        if (++slot == SLOTS) slot = 0;
    }
}

static u8 *keep(register const u8 *s, ufast8 n)
{
    u8 *name = heap_top;
    register u8 *p = name;

    *p++ = n;
    for (; n; --n) *p++ = *s++;
    heap_top = p;
    return name;
}

static void tally(const u8 *s, ufast8 n)
{
    u16 slot = slot_for(s, n);

    if (!names[slot]) names[slot] = keep(s, n);
    ++counts[slot];
}

static u8 spelling[4];

static ufast8 invent(void)
{
    ufast8 i, n = (rnd() & 3) + 2;

    if (n > 4) n = 4;
    for (i = 0; i < n; ++i) spelling[i] = "east"[rnd() & 3];
    return n;
}

static unsigned checksum(void)
{
    unsigned sum = 0;
    u16 slot;

    for (slot = 0; slot < SLOTS; ++slot) {
        if (names[slot]) {
            MIX(sum, slot);
            MIX(sum, counts[slot]);
        }
    }
    return sum;
}

int main(void)
{
    u16 n = getch() * 8;

    seed = getch();
    heap_top = heap;
    for (; n; --n) tally(spelling, invent());
    put_hex(checksum());
    put_hex(probes);
    put_hex(heap_top - heap);
    return 0;
}
