/* C twin of tree.fs */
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

typedef struct node {
    struct node *left, *right;
    u16 key, count;
} node;

#define KEYS 512
static node pool[KEYS];
static node *unused, *root;
static unsigned sum;

static node *new_node(u16 key)
{
    register node *n = unused++;

    n->key = key;
    n->left = n->right = 0;
    n->count = 0;
    return n;
}

static void tally(u16 key)
{
    register node **link = &root;
    register node *n;

    while ((n = *link) != 0 && n->key != key) link = key < n->key ? &n->left : &n->right;
    if (!n) *link = n = new_node(key);
    ++n->count;
}

static void (*visit)(const node *);

static void walk(register const node *n)
{
    for (; n; n = n->right) {
        walk(n->left);
        visit(n);
    }
}

static void mix_entry(const node *n)
{
    MIX(sum, n->key);
    MIX(sum, n->count);
}

static void count_leaf(const node *n)
{
    if (!n->left && !n->right) ++sum;
}

static ufast8 height(register const node *n)
{
    register ufast8 left, right;

    if (!n) return 0;
    left = height(n->left);
    right = height(n->right);
    return (left > right ? left : right) + 1;
}

int main(void)
{
    u16 n = getch() * 8;

    seed = getch();
    unused = pool;
    for (; n; --n) tally(rnd() & (KEYS - 1));
    visit = mix_entry;
    walk(root);
    put_hex(sum);
    sum = 0;
    visit = count_leaf;
    walk(root);
    put_hex(sum);
    put_hex(height(root));
    return 0;
}
