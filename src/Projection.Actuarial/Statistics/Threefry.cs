using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using Words = System.Runtime.Intrinsics.Vector512<ulong>;

namespace Projection.Actuarial.Statistics;

/// <summary>
/// Threefry-4×64 with 20 rounds (Salmon, Moraes, Dror and Shaw 2011), on eight counters at once.
/// It needs only additions, rotations and exclusive ors, which every vector unit has.
/// </summary>
internal static class Threefry
{
    /// <summary>The key is (key0, key1, 0, 0).</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Encrypt(
        ulong key0,
        ulong key1,
        Words counter0,
        Words counter1,
        ulong counter2,
        ulong counter3,
        out Block block
    )
    {
        var k0 = key0;
        var k1 = key1;
        var k2 = 0UL;
        var k3 = 0UL;
        var k4 = 0x1BD11BDAA9FC1A22 ^ key0 ^ key1;
        var a = counter0 + Vector512.Create(k0);
        var b = counter1 + Vector512.Create(k1);
        var c = Vector512.Create(counter2);
        var d = Vector512.Create(counter3);
        for (var group = 1UL; group <= 5; group++)
        {
            if (group % 2 == 1)
            {
                b = Mix(ref a, b, 14);
                d = Mix(ref c, d, 16);
                d = Mix(ref a, d, 52);
                b = Mix(ref c, b, 57);
                b = Mix(ref a, b, 23);
                d = Mix(ref c, d, 40);
                d = Mix(ref a, d, 5);
                b = Mix(ref c, b, 37);
            }
            else
            {
                b = Mix(ref a, b, 25);
                d = Mix(ref c, d, 33);
                d = Mix(ref a, d, 46);
                b = Mix(ref c, b, 12);
                b = Mix(ref a, b, 58);
                d = Mix(ref c, d, 22);
                d = Mix(ref a, d, 32);
                b = Mix(ref c, b, 32);
            }

            (k0, k1, k2, k3, k4) = (k1, k2, k3, k4, k0);
            a += Vector512.Create(k0);
            b += Vector512.Create(k1);
            c += Vector512.Create(k2);
            d += Vector512.Create(k3 + group);
        }

        Unsafe.SkipInit(out block);
        block[0] = a;
        block[1] = b;
        block[2] = c;
        block[3] = d;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Words Mix(ref Words sum, Words x, [ConstantExpected] byte bits)
    {
        sum += x;
        return sum ^ (Avx512F.IsSupported ? Avx512F.RotateLeft(x, bits) : (x << bits) | (x >>> (64 - bits)));
    }

    /// <summary>Four words for each of the eight counters.</summary>
    [InlineArray(4)]
    public struct Block
    {
        private Words first;
    }
}
