using CsCheck;

namespace Projection.Tests.Support;

/// <summary>
/// CsCheck's own seed fixes only a property's first case. This fixes them all; <c>PROJECTION_TEST_SEED</c> draws
/// others.
/// </summary>
internal static class SeededCases
{
    private static readonly uint Stream = uint.TryParse(
        Environment.GetEnvironmentVariable("PROJECTION_TEST_SEED"),
        out var seed
    )
        ? seed
        : 1;

    /// <param name="first">A case that once failed, as CsCheck names it.</param>
    public static Gen<T> Seeded<T>(this Gen<T> cases, string? first = null) => new Sequence<T>(cases, first);

    private sealed class Sequence<T>(Gen<T> cases, string? first) : Gen<T>
    {
        private ulong drawn;

        public override T Generate(PCG pcg, Size? min, out Size size)
        {
            var number = Interlocked.Increment(ref drawn);
            return cases.Generate(
                number == 1 && first is not null ? PCG.Parse(first) : new PCG(Stream, number * 0x9E3779B97F4A7C15),
                min,
                out size
            );
        }
    }
}
