using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Lanes = System.Runtime.Intrinsics.Vector512<double>;

namespace Projection.Actuarial.Statistics;

/// <summary>
/// Φ⁻¹ on eight probabilities at once, by the rational approximations of Wichura (1988), accurate to 1 part in 10¹⁵.
/// </summary>
internal static class NormalQuantile
{
    // Each table is a numerator and then a denominator of degree 7, highest power first.
    private static ReadOnlySpan<double> Centre =>
        [
            2.5090809287301226727e3,
            3.3430575583588128105e4,
            6.7265770927008700853e4,
            4.5921953931549871457e4,
            1.3731693765509461125e4,
            1.9715909503065514427e3,
            1.3314166789178437745e2,
            3.3871328727963666080,
            5.2264952788528545610e3,
            2.8729085735721942674e4,
            3.9307895800092710610e4,
            2.1213794301586595867e4,
            5.3941960214247511077e3,
            6.8718700749205790830e2,
            4.2313330701600911252e1,
            1,
        ];

    private static ReadOnlySpan<double> Tail =>
        [
            7.74545014278341407640e-4,
            2.27238449892691845833e-2,
            2.41780725177450611770e-1,
            1.27045825245236838258,
            3.64784832476320460504,
            5.76949722146069140550,
            4.63033784615654529590,
            1.42343711074968357734,
            1.05075007164441684324e-9,
            5.47593808499534494600e-4,
            1.51986665636164571966e-2,
            1.48103976427480074590e-1,
            6.89767334985100004550e-1,
            1.67638483018380384940,
            2.05319162663775882187,
            1,
        ];

    private static ReadOnlySpan<double> FarTail =>
        [
            2.01033439929228813265e-7,
            2.71155556874348757815e-5,
            1.24266094738807843860e-3,
            2.65321895265761230930e-2,
            2.96560571828504891230e-1,
            1.78482653991729133580,
            5.46378491116411436990,
            6.65790464350110377720,
            2.04426310338993978564e-15,
            1.42151175831644588870e-7,
            1.84631831751005468180e-5,
            7.86869131145613259100e-4,
            1.48753612908506148525e-2,
            1.36929880922735805310e-1,
            5.99832206555887937690e-1,
            1,
        ];

    /// <summary>
    /// Replaces probabilities strictly between 0 and 1 by their quantiles. The scratch space is at least as long.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Apply(Span<Lanes> values, Span<Lanes> scratch)
    {
        // Two short loops let the processor overlap the vectors, whose operations each wait on the one before.
        for (var k = 0; k < values.Length; k++)
        {
            scratch[k] = Vector512.Sqrt(-Logarithm.Natural(Vector512.MinNative(values[k], Lanes.One - values[k])));
        }

        for (var k = 0; k < values.Length; k++)
        {
            values[k] = Quantile(values[k] - Vector512.Create(0.5), scratch[k]);
        }
    }

    /// <summary>From q = p − 1/2 and r = √(−ln min(p, 1 − p)).</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lanes Quantile(Lanes q, Lanes r)
    {
        var centre = q * Rational(Centre, Vector512.Create(0.180625) - (q * q));
        var tail = Rational(Tail, r - Vector512.Create(1.6));
        var far = Vector512.Create(5.0);
        if (Vector512.GreaterThanAny(r, far))
        {
            tail = Vector512.ConditionalSelect(Vector512.GreaterThan(r, far), Far(r - far), tail);
        }

        return Vector512.ConditionalSelect(
            Vector512.LessThanOrEqual(Vector512.Abs(q), Vector512.Create(0.425)),
            centre,
            Vector512.CopySign(tail, q)
        );
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static Lanes Far(Lanes x) => Rational(FarTail, x);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lanes Rational(ReadOnlySpan<double> table, Lanes x)
    {
        var square = x * x;
        return Polynomial(table, 0, x, square) / Polynomial(table, 8, x, square);
    }

    /// <summary>Estrin's scheme, whose halves do not wait on each other.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lanes Polynomial(ReadOnlySpan<double> table, int at, Lanes x, Lanes square)
    {
        var high = Vector512.MultiplyAddEstimate(
            Line(x, table[at], table[at + 1]),
            square,
            Line(x, table[at + 2], table[at + 3])
        );
        var low = Vector512.MultiplyAddEstimate(
            Line(x, table[at + 4], table[at + 5]),
            square,
            Line(x, table[at + 6], table[at + 7])
        );
        return Vector512.MultiplyAddEstimate(high, square * square, low);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lanes Line(Lanes x, double slope, double intercept) =>
        Vector512.MultiplyAddEstimate(x, Vector512.Create(slope), Vector512.Create(intercept));
}
