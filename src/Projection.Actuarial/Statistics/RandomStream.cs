using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Lanes = System.Runtime.Intrinsics.Vector512<double>;

namespace Projection.Actuarial.Statistics;

/// <summary>
/// The source of all random numbers. A number is a pure function of (seed, stream, path, draw): there is no state, so it does not
/// depend on which thread computes it, in what order or beside which other paths. Give each source of risk its own stream, and
/// number its draws within a path. Draws of different laws are independent even if they bear the same number.
/// A vector holds <see cref="Width"/> consecutive paths on every processor, and the scalar forms return one of its lanes.
/// </summary>
internal readonly record struct RandomStream(ulong Seed, ulong Stream)
{
    public const int Width = 8;

    private const int PerBlock = 4;

    private enum Law : ulong
    {
        Uniform,
        Normal,
        Index,
        Gamma,
    }

    /// <summary>The stream of a name, by its 64-bit FNV-1a hash, so that adding a source of risk moves no other.</summary>
    public static RandomStream Named(long seed, string name) =>
        new((ulong)seed, name.Aggregate(0xcbf29ce484222325, (hash, letter) => (hash ^ letter) * 0x100000001b3));

    /// <summary>Uniform, strictly between 0 and 1.</summary>
    public double Uniform(long path, int draw) => ToUniform(Word(path, Law.Uniform, draw))[0];

    public double Normal(long path, int draw) => NormalQuantile.Of(ToUniform(Word(path, Law.Normal, draw)))[0];

    /// <summary>Gamma with scale 1.</summary>
    public double Gamma(long path, int draw, double shape)
    {
        Span<Lanes> values = [Vector512.CreateScalar(shape)];
        Gammas(path, values, draw);
        return values[0][0];
    }

    /// <summary>Fills in draws 0, 1, … of the paths from <paramref name="firstPath"/>.</summary>
    public void Uniforms(long firstPath, Span<Lanes> draws) => Fill(firstPath, Law.Uniform, draws);

    /// <inheritdoc cref="Uniforms"/>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Normals(long firstPath, Span<Lanes> draws)
    {
        Fill(firstPath, Law.Normal, draws);
        foreach (ref var draw in draws)
        {
            draw = NormalQuantile.Of(draw);
        }
    }

    /// <summary>
    /// Fills in draws 0, 1, … as 32 random bits for each of the paths: <see cref="Pick"/> turns one into a member of a list.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Tickets(long firstPath, Span<Vector256<uint>> draws)
    {
        for (var start = 0; start < draws.Length; start += 2 * PerBlock)
        {
            Block(firstPath, Law.Index, start / (2 * PerBlock), 0, out var block);
            for (var k = 0; k < 2 * PerBlock && start + k < draws.Length; k++)
            {
                var word = block[k / 2] >>> (32 * (k % 2));
                draws[start + k] = Vector256.Narrow(word.GetLower(), word.GetUpper());
            }
        }
    }

    /// <summary>For each path, the member of a list that its ticket stands for. Each is as likely as the others, to 1 in 2³².</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes Pick(ReadOnlySpan<double> list, in Vector256<uint> tickets)
    {
        var size = (ulong)list.Length;
        return Vector512.Create(
            list[(int)((tickets[0] * size) >> 32)],
            list[(int)((tickets[1] * size) >> 32)],
            list[(int)((tickets[2] * size) >> 32)],
            list[(int)((tickets[3] * size) >> 32)],
            list[(int)((tickets[4] * size) >> 32)],
            list[(int)((tickets[5] * size) >> 32)],
            list[(int)((tickets[6] * size) >> 32)],
            list[(int)((tickets[7] * size) >> 32)]);
    }

    /// <summary>
    /// Replaces each shape by a gamma draw of scale 1, numbered from <paramref name="firstDraw"/> (Marsaglia and Tsang 2000).
    /// A shape of zero or less gives zero, and one that is not finite stays as it is.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Gammas(long firstPath, Span<Lanes> shapes, int firstDraw = 0)
    {
        for (var k = 0; k < shapes.Length; k++)
        {
            var shape = shapes[k] = Vector512.Max(shapes[k], Lanes.Zero);
            var pending = Vector512.GreaterThan(shape, Lanes.Zero) & Vector512.LessThan(shape, Vector512.Create(double.PositiveInfinity));
            for (var attempt = 0; Any(pending); attempt++)
            {
                Block(firstPath, Law.Gamma, firstDraw + k, attempt, out var block);
                var accepted = pending & TryGamma(Vector512.ConditionalSelect(pending, shape, Lanes.One), block, out var value);
                shapes[k] = Vector512.ConditionalSelect(accepted, value, shapes[k]);
                pending = Vector512.AndNot(pending, accepted);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Lanes TryGamma(Lanes shape, in Threefry.Block block, out Lanes value)
    {
        // A shape a below 1 is drawn as Gamma(a + 1) × U^(1/a).
        var small = Vector512.LessThan(shape, Lanes.One);
        var d = shape + (small & Lanes.One) - Vector512.Create(1.0 / 3);
        var c = Lanes.One / Vector512.Sqrt(9 * d);
        var logUniform = Vector512.Log(ToUniform(block[1]));
        var boost = Lanes.One;
        if (Any(small))
        {
            var power = Vector512.Max(Vector512.Log(ToUniform(block[2])) / shape, Vector512.Create(-600.0));
            boost = Vector512.Exp(power & small);
        }

        var x = NormalQuantile.Of(ToUniform(block[0]));
        var root = Lanes.One + (c * x);
        var positive = Vector512.GreaterThan(root, Lanes.Zero);
        var v = Vector512.ConditionalSelect(positive, root * root * root, Lanes.One);
        value = d * v * boost;
        return positive & Vector512.LessThan(logUniform, (0.5 * x * x) + (d * (Lanes.One - v + Vector512.Log(v))));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool Any(Lanes mask) => mask.AsUInt64() != Vector512<ulong>.Zero;

    /// <summary>The midpoint of one of 2⁵² equal parts of the unit interval.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lanes ToUniform(Vector512<ulong> word) => ((word >>> 12) | Lanes.One.AsUInt64()).AsDouble() - Vector512.Create(1 - (1.0 / (1L << 53)));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Fill(long firstPath, Law law, Span<Lanes> draws)
    {
        for (var start = 0; start < draws.Length; start += PerBlock)
        {
            Block(firstPath, law, start / PerBlock, 0, out var block);
            for (var k = 0; k < PerBlock && start + k < draws.Length; k++)
            {
                draws[start + k] = ToUniform(block[k]);
            }
        }
    }

    private Vector512<ulong> Word(long path, Law law, int draw)
    {
        Block(path, law, draw / PerBlock, 0, out var block);
        return block[draw % PerBlock];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Block(long firstPath, Law law, int number, int attempt, out Threefry.Block block) =>
        Threefry.Encrypt(Seed, Stream, Vector512.Create((ulong)firstPath) + Vector512<ulong>.Indices, (ulong)law, (ulong)number, (ulong)attempt, out block);
}
