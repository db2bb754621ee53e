using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Lanes = System.Runtime.Intrinsics.Vector512<double>;

namespace Projection.Actuarial.Statistics;

/// <summary>
/// The natural logarithm inside the loops of random draws. The runtime's own handles every special value, and so is too
/// long to be inlined. This one takes only positive, finite numbers above 10⁻³⁰⁷.
/// </summary>
internal static class Logarithm
{
    /// <summary>
    /// With x = 2^k m and m between √½ and √2: ln x = k ln 2 + 2 (s + s³/3 + s⁵/5 + …), where s = (m − 1) / (m + 1).
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes Natural(Lanes x)
    {
        const long RootOfHalf = 0x3FE6A09E667F3BCD;
        var k = (x.AsInt64() - Vector512.Create(RootOfHalf)) >> 52;
        var m = (x.AsInt64() - (k << 52)).AsDouble();
        var s = (m - Lanes.One) / (m + Lanes.One);
        var z = s * s;
        var z2 = z * z;
        var z4 = z2 * z2;
        var low = Vector512.MultiplyAddEstimate(Line(z, 2.0 / 7, 2.0 / 5), z2, Line(z, 2.0 / 3, 2));
        var middle = Vector512.MultiplyAddEstimate(Line(z, 2.0 / 15, 2.0 / 13), z2, Line(z, 2.0 / 11, 2.0 / 9));
        var series = Vector512.MultiplyAddEstimate(
            Vector512.MultiplyAddEstimate(Line(z, 2.0 / 19, 2.0 / 17), z4, middle),
            z4,
            low
        );
        return Vector512.MultiplyAddEstimate(s, series, Vector512.ConvertToDouble(k) * 0.6931471805599453);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lanes Line(Lanes z, double slope, double intercept) =>
        Vector512.MultiplyAddEstimate(z, Vector512.Create(slope), Vector512.Create(intercept));
}
