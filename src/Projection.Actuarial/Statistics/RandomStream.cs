using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Lanes = System.Runtime.Intrinsics.Vector512<double>;

namespace Projection.Actuarial.Statistics;

/// <summary>
/// The source of all random numbers. A number is a pure function of (seed, stream, path, draw): there is no state, so
/// it does not depend on which thread computes it, in what order or beside which other paths. Give each source of risk
/// its own stream, and number its draws within a path. Draws of different laws are independent even if they bear the
/// same number. A vector holds <see cref="Width"/> consecutive paths on every processor, and the scalar forms return
/// one of its lanes.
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

    /// <summary>
    /// The stream of a name, by its 64-bit FNV-1a hash, so that adding a source of risk moves no other.
    /// </summary>
    public static RandomStream Named(long seed, string name) =>
        new((ulong)seed, name.Aggregate(0xcbf29ce484222325, (hash, letter) => (hash ^ letter) * 0x100000001b3));

    /// <summary>Uniform, strictly between 0 and 1.</summary>
    public double Uniform(long path, int draw) => ToUniform(Word(path, Law.Uniform, draw))[0];

    public double Normal(long path, int draw)
    {
        Span<Lanes> values = [ToUniform(Word(path, Law.Normal, draw))];
        NormalQuantile.Apply(values, [default]);
        return values[0][0];
    }

    /// <summary>Gamma with scale 1.</summary>
    public double Gamma(long path, int draw, double shape)
    {
        Span<Lanes> values = [Vector512.CreateScalar(shape)];
        Gammas(path, values, draw);
        return values[0][0];
    }

    /// <summary>Fills in draws 0, 1, … of the paths from <paramref name="firstPath"/>.</summary>
    public void Uniforms(long firstPath, Span<Lanes> draws) => Draw(firstPath, Law.Uniform, draws);

    /// <inheritdoc cref="Uniforms"/>
    public void Normals(long firstPath, Span<Lanes> draws)
    {
        Draw(firstPath, Law.Normal, draws);
        Span<Lanes> scratch = [default, default, default, default, default, default, default, default];
        for (var start = 0; start < draws.Length; start += scratch.Length)
        {
            NormalQuantile.Apply(draws.Slice(start, Math.Min(scratch.Length, draws.Length - start)), scratch);
        }
    }

    /// <summary>
    /// Fills in draws 0, 1, … as 32 random bits for each of the paths: <see cref="Pick"/> turns one into a member of a
    /// list.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Tickets(long firstPath, Span<Vector256<uint>> draws)
    {
        for (var start = 0; start < draws.Length; start += 2 * PerBlock)
        {
            Block(firstPath, Law.Index, start / (2 * PerBlock), out var block);
            for (var k = 0; k < 2 * PerBlock && start + k < draws.Length; k++)
            {
                var word = block[k / 2] >>> (32 * (k % 2));
                draws[start + k] = Vector256.Narrow(word.GetLower(), word.GetUpper());
            }
        }
    }

    /// <summary>
    /// For each path, the member of a list that its ticket stands for. Each is as likely as the others, to 1 in 2³².
    /// </summary>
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
            list[(int)((tickets[7] * size) >> 32)]
        );
    }

    /// <summary>
    /// Replaces each shape by a gamma draw of scale 1, numbered from <paramref name="firstDraw"/>.
    /// A shape of zero or less gives zero, and one that is not finite stays as it is.
    /// </summary>
    public void Gammas(long firstPath, Span<Lanes> shapes, int firstDraw = 0)
    {
        for (var start = 0; start < shapes.Length; start += GammaSampler.MostDraws)
        {
            GammaSampler.Draw(
                this,
                firstPath,
                firstDraw + start,
                shapes.Slice(start, Math.Min(GammaSampler.MostDraws, shapes.Length - start))
            );
        }
    }

    /// <summary>The three uniforms of one attempt at a gamma draw. Each lane has its own path and draw.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void GammaUniforms(
        Vector512<long> paths,
        Vector512<long> draws,
        int attempt,
        out Lanes first,
        out Lanes second,
        out Lanes third
    )
    {
        Threefry.Encrypt(
            Seed,
            Stream,
            paths.AsUInt64(),
            draws.AsUInt64(),
            (ulong)Law.Gamma,
            (ulong)attempt,
            out var block
        );
        first = ToUniform(block[0]);
        second = ToUniform(block[1]);
        third = ToUniform(block[2]);
    }

    /// <summary>The midpoint of one of 2⁵² equal parts of the unit interval.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lanes ToUniform(Vector512<ulong> word) =>
        ((word >>> 12) | Lanes.One.AsUInt64()).AsDouble() - Vector512.Create(1 - (1.0 / (1L << 53)));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Draw(long firstPath, Law law, Span<Lanes> draws)
    {
        for (var start = 0; start < draws.Length; start += PerBlock)
        {
            Block(firstPath, law, start / PerBlock, out var block);
            for (var k = 0; k < PerBlock && start + k < draws.Length; k++)
            {
                draws[start + k] = ToUniform(block[k]);
            }
        }
    }

    private Vector512<ulong> Word(long path, Law law, int draw)
    {
        Block(path, law, draw / PerBlock, out var block);
        return block[draw % PerBlock];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Block(long firstPath, Law law, int number, out Threefry.Block block) =>
        Threefry.Encrypt(
            Seed,
            Stream,
            Vector512.Create((ulong)firstPath) + Vector512<ulong>.Indices,
            Vector512.Create((ulong)number),
            (ulong)law,
            0,
            out block
        );
}
