using Projection.Actuarial.Plan;
using Projection.Engine.Exhibits;
using Projection.Web.Documents;
using static Projection.Modeling.Languages.Labels;

namespace Projection.Web.Reports.Plan;

/// <summary>The SCR coverage of one case at one year end.</summary>
internal sealed record CaseCoverage(EntityCase Case, int Year, double Ratio)
{
    public static IReadOnlyList<Threshold> Requirement => [new(T("100% of the SCR"), 1)];

    /// <summary>The first of the lowest, from a year end on. Null if coverage is nowhere defined.</summary>
    public static CaseCoverage? Lowest(IEnumerable<EntityCase> cases, int from = 0)
    {
        CaseCoverage? lowest = null;
        foreach (var c in cases)
        {
            for (var year = from; year <= c.Horizon; year++)
            {
                if (c[Figure.CoverageRatio, year] is var ratio && ratio < (lowest?.Ratio ?? double.PositiveInfinity))
                {
                    lowest = new(c, year, ratio);
                }
            }
        }

        return lowest;
    }

    /// <summary>A whole percentage; but a breach is never rounded up to 100%.</summary>
    public static string Write(double ratio) =>
        ratio is >= 0.995 and < 1
            ? NumberFormat.Percent(1).Write(Math.Floor(ratio * 1000) / 1000)
            : NumberFormat.Percent().Write(ratio);

    public static Tone ToneOf(double ratio) => ratio < 1 ? Tone.Critical : Tone.Neutral;

    /// <summary>
    /// Orange below 100%; above it, blue that deepens up to 300%. The scale is the same in every table.
    /// </summary>
    public static Cell CellOf(double ratio) =>
        new(ratio)
        {
            Text = Write(ratio),
            Tone = ToneOf(ratio),
            Shade = ratio < 1 ? Math.Max(-1, ratio - 1.6) : (ratio - 1) / 2,
        };
}
