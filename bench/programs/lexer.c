/* C twin of lexer.fs */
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

#define TEXT 1024
static u8 text[TEXT];

static const char alphabet[] = "abexyz_ 0127 9 +-*=<(); ine'#  ~";

static void compose(void)
{
    register u8 *p;

    for (p = text; p != text + TEXT; ++p) *p = alphabet[rnd() & 31];
}

enum { BLANK, NAME, NUMBER, STRING, COMMENT, RELATION, SYMBOL, KINDS };
static u16 tallies[KINDS];
static u8 state;   /* the kind of the token that is being read */
static u16 token;   /* its value, or its length */
static unsigned sum;

#define IS_DIGIT(c) ((u8)((c) - '0') < 10)
#define IS_LETTER(c) ((u8)((c) - 'a') < 26 || (c) == '_')
#define OPEN(x, kind) (token = (x), state = (kind))

static void finish(void)
{
    ++tallies[state];
    MIX(sum, token);
    state = BLANK;
}

static void start(u8 c)
{
    switch (c) {
    case ' ': break;
    case '\'': OPEN(0, STRING); break;
    case '#': OPEN(0, COMMENT); break;
    case '<': OPEN(1, RELATION); break;
    case '=': OPEN(2, RELATION); break;
    default:
        if (IS_DIGIT(c)) {
            OPEN(c - '0', NUMBER);
        } else if (IS_LETTER(c)) {
            OPEN(1, NAME);
        } else {
            OPEN(c, SYMBOL);
            finish();
        }
    }
}

static void scan(register const u8 *p, u16 n)
{
    u8 c;

    state = BLANK;
    for (; n; --n) {
        c = *p++;
        switch (state) {
        case BLANK:
            start(c);
            break;
        case NAME:
            if (IS_LETTER(c) || IS_DIGIT(c)) {
                ++token;
            } else {
                finish();
                start(c);
            }
            break;
        case NUMBER:
            if (IS_DIGIT(c)) {
                token = token * 10 + (u8)(c - '0');
            } else {
                finish();
                start(c);
            }
            break;
        case STRING:
            if (c == '\'') finish();
            else ++token;
            break;
        case COMMENT:
            if (c == ';') finish();
            break;
        case RELATION:
            if (c == '=') {
                token += c;
                finish();
            } else {
                finish();
                start(c);
            }
        }
    }
}

int main(void)
{
    ufast8 rounds = getch(), i;

    seed = getch();
    compose();
    for (i = 0; i < rounds; ++i) scan(text + i * 7, TEXT - i * 7);
    put_hex(sum);
    for (i = NAME; i < KINDS; ++i) put_hex(tallies[i]);
    return 0;
}
