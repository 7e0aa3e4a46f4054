/* C twin of maze.fs */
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

#define WIDTH 40
#define HEIGHT 25
#define SQUARES (WIDTH * HEIGHT)
#define CENTRE (HEIGHT / 2 * WIDTH + WIDTH / 2)

static u8 grid[SQUARES];   /* a wall, unseen, or the number of steps from the centre */
#define WALL 255
#define UNSEEN 254
static const s16 directions[4] = { 1, WIDTH, -1, -WIDTH };
static unsigned sum;

static void build(void)
{
    register u8 *p;
    ufast8 x, y;

    for (p = grid; p != grid + SQUARES; ++p) *p = WALL;
    p = grid + WIDTH + 1;
    for (y = HEIGHT - 2; y; --y) {
        for (x = WIDTH - 2; x; --x) {
            if (rnd() & 3) *p = UNSEEN;
            ++p;
        }
        p += 2;
    }
}

static u8 *queue[SQUARES];

/* Returns the last square to be reached. */
static u8 *flood(void)
{
    register u8 **head = queue, **tail = queue;
    register u8 *next;
    u8 *square, steps;
    ufast8 i;

    grid[CENTRE] = 0;
    *tail++ = grid + CENTRE;
    do {
        square = *head++;
        steps = *square + 1;
        for (i = 0; i < 4; ++i) {
            next = square + directions[i];
            if (*next == UNSEEN) {
                *next = steps;
                *tail++ = next;
            }
        }
    } while (head != tail);
    return square;
}

static void retrace(register const u8 *square)
{
    register const s16 *direction;
    u8 steps = *square;

    while (steps) {
        sum += sum << 1;   /* sdcc 4.2 miscompiles MIX here */
        sum += square - grid;
        --steps;
        for (direction = directions; square[*direction] != steps;) ++direction;
        square += *direction;
    }
}

int main(void)
{
    ufast8 mazes = getch();
    const u8 *farthest;

    seed = getch();
    for (; mazes; --mazes) {
        build();
        farthest = flood();
        put_hex(*farthest);
        retrace(farthest);
    }
    put_hex(sum);
    return 0;
}
