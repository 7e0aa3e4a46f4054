/* C twin of lz.fs */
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

static u8 text[2048], packed[2048], unpacked[2048];
static u16 text_length;

static const char syllables[] = "the then and sand hand, in thin ";

static void compose(void)
{
    register u8 *p;
    register const char *s;
    ufast8 i;

    for (p = text; p != text + text_length; p += 4) {
        s = syllables + (rnd() & 28);
        for (i = 0; i < 4; ++i) p[i] = s[i];
    }
}

static unsigned checksum(register const u8 *p, u16 n)
{
    unsigned sum = 0;

    for (; n; --n) MIX(sum, *p++);
    return sum;
}

/* A byte below 128 stands for itself. 128 + n, then d, repeats n bytes from d bytes back. */
#define WINDOW 64
#define SHORTEST 3
#define LONGEST 32

static ufast8 distance;

static ufast8 best_match(u16 position)
{
    register const u8 *here = text + position, *earlier = here;
    u16 left = text_length - position;
    ufast8 most = left < LONGEST ? left : LONGEST;
    ufast8 reach = position < WINDOW ? position : WINDOW;
    ufast8 length = 0, back, n;

    for (back = 1; back <= reach; ++back) {
        --earlier;
        for (n = 0; here[n] == earlier[n];)
            if (++n == most) break;
        if (n > length) {
            length = n;
            distance = back;
        }
    }
    return length;
}

static u16 pack(void)
{
    register u8 *out = packed;
    u16 position = 0;
    ufast8 length;

    while (position < text_length) {
        length = best_match(position);
        if (length < SHORTEST) {
            *out++ = text[position++];
        } else {
            *out++ = length + 128;
            *out++ = distance;
            position += length;
        }
    }
    return out - packed;
}

static u16 unpack(u16 size)
{
    register const u8 *in = packed, *from;
    register u8 *out = unpacked;
    const u8 *end = packed + size;
    u8 code;

    while (in < end) {
        code = *in++;
        if (code < 128) {
            *out++ = code;
        } else {
            from = out - *in++;
            for (code -= 128; code; --code) *out++ = *from++;
        }
    }
    return out - unpacked;
}

int main(void)
{
    u16 size;

    text_length = getch() * 8;
    seed = getch();
    compose();
    put_hex(checksum(text, text_length));
    size = pack();
    put_hex(size);
    put_hex(checksum(packed, size));
    put_hex(checksum(unpacked, unpack(size)));
    return 0;
}
