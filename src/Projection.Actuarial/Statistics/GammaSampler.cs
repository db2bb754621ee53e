using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Lanes = System.Runtime.Intrinsics.Vector512<double>;

namespace Projection.Actuarial.Statistics;

/// <summary>
/// Gamma draws by rejection (Marsaglia and Tsang 2000). The draws that are still wanted are packed into full vectors,
/// whichever path and number they have, so that neither a zero shape nor a rejection leaves a lane idle. Each stage
/// runs over all the vectors before the next, which lets the processor overlap them.
/// </summary>
internal static class GammaSampler
{
    /// <summary>The most vectors of shapes in one call.</summary>
    public const int MostDraws = 64;

    private const int Width = RandomStream.Width;

    // Kept for each thread, to spare clearing as much stack at every call. Nothing is carried from one call to the
    // next.
    [ThreadStatic]
    private static long[]? pending;

    [ThreadStatic]
    private static Lanes[]? scratch;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Draw(RandomStream random, long firstPath, int firstDraw, Span<Lanes> shapes)
    {
        // A place is draw × width + lane.
        Span<long> places = pending ??= new long[MostDraws * Width];
        var count = 0;
        for (var k = 0; k < shapes.Length; k++)
        {
            var shape = shapes[k] = Vector512.Max(shapes[k], Lanes.Zero);
            var wanted = (
                Vector512.GreaterThan(shape, Lanes.Zero)
                & Vector512.LessThan(shape, Vector512.Create(double.PositiveInfinity))
            ).ExtractMostSignificantBits();
            if (wanted == byte.MaxValue)
            {
                (Vector512.Create((long)k * Width) + Vector512<long>.Indices).CopyTo(places[count..]);
                count += Width;
                continue;
            }

            for (; wanted != 0; wanted &= wanted - 1)
            {
                places[count++] = (k * Width) + (long)ulong.TrailingZeroCount(wanted);
            }
        }

        Span<Lanes> room = scratch ??= new Lanes[4 * MostDraws];
        for (var attempt = 0; count > 0; attempt++)
        {
            count = Attempt(
                random,
                firstPath,
                firstDraw,
                attempt,
                places,
                count,
                MemoryMarshal.Cast<Lanes, double>(shapes),
                room
            );
        }
    }

    /// <summary>
    /// Replaces the shapes at the places whose draws are accepted, moves the other places to the front, and counts
    /// them.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int Attempt(
        RandomStream random,
        long firstPath,
        int firstDraw,
        int attempt,
        Span<long> places,
        int count,
        Span<double> shapes,
        Span<Lanes> room
    )
    {
        var vectors = (count + Width - 1) / Width;
        places[count..(vectors * Width)].Fill(places[count - 1]);
        var normals = room[..vectors];
        var judges = room.Slice(vectors, vectors);
        var values = room.Slice(2 * vectors, vectors);
        for (var v = 0; v < vectors; v++)
        {
            var place = Vector512.Create<long>(places[(v * Width)..]);
            var paths = Vector512.Create(firstPath) + (place & Vector512.Create(Width - 1L));
            random.GammaUniforms(
                paths,
                Vector512.Create((long)firstDraw) + (place >>> 3),
                attempt,
                out normals[v],
                out judges[v],
                out values[v]
            );
        }

        NormalQuantile.Apply(normals, room[(3 * vectors)..]);
        for (var v = 0; v < vectors; v++)
        {
            var at = places.Slice(v * Width, Width);
            var shape = Vector512.Create(
                shapes[(int)at[0]],
                shapes[(int)at[1]],
                shapes[(int)at[2]],
                shapes[(int)at[3]],
                shapes[(int)at[4]],
                shapes[(int)at[5]],
                shapes[(int)at[6]],
                shapes[(int)at[7]]
            );
            values[v] = Candidate(shape, normals[v], judges[v], values[v]);
        }

        var rejected = 0;
        var drawn = 0;
        foreach (var value in MemoryMarshal.Cast<Lanes, double>(values)[..count])
        {
            var place = places[drawn++];
            if (value >= 0)
            {
                shapes[(int)place] = value;
            }
            else
            {
                places[rejected++] = place;
            }
        }

        return rejected;
    }

    /// <summary>
    /// d (1 + t)³ with d = shape − 1/3 and t = x / √(9d), or −1 if ln u ≥ x²/2 + d (1 − (1 + t)³ + 3 ln(1 + t)).
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lanes Candidate(Lanes shape, Lanes x, Lanes u, Lanes spare)
    {
        // A shape a below 1 is drawn as Gamma(a + 1) × U^(1/a).
        var small = Vector512.LessThan(shape, Lanes.One);
        var d = shape + (small & Lanes.One) - Vector512.Create(1.0 / 3);
        var t = x / Vector512.Sqrt(9 * d);
        var root = Lanes.One + t;
        var cube = root * root * root;

        // The bound is at least −3 d t⁴ / (4 min(1, 1 + t)), and ln u at most u − 1: this accepts nearly every draw
        // without a logarithm.
        var accepted = Vector512.GreaterThan(
            (Lanes.One - u) * Vector512.MinNative(Lanes.One, root),
            0.75 * d * (t * t) * (t * t)
        );
        if (accepted.ExtractMostSignificantBits() != byte.MaxValue)
        {
            accepted |= Passes(d, x, u, cube);
        }

        var value = d * cube;
        if (small.ExtractMostSignificantBits() != 0)
        {
            value = Vector512.ConditionalSelect(small, value * Root(spare, shape), value);
        }

        return Vector512.ConditionalSelect(accepted, value, -Lanes.One);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lanes Passes(Lanes d, Lanes x, Lanes u, Lanes cube)
    {
        var positive = Vector512.GreaterThan(cube, Lanes.Zero);
        return positive
            & Vector512.LessThan(
                Logarithm.Natural(u),
                (0.5 * x * x)
                    + (
                        d
                        * (Lanes.One - cube + Logarithm.Natural(Vector512.ConditionalSelect(positive, cube, Lanes.One)))
                    )
            );
    }

    /// <summary>
    /// u^(1/a). The floor keeps the exponential on its vector path, which gives each lane the same bits beside any
    /// other.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Lanes Root(Lanes u, Lanes a) =>
        Vector512.Exp(Vector512.MaxNative(Logarithm.Natural(u) / a, Vector512.Create(-600.0)));
}
