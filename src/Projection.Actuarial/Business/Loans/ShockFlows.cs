using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Projection.Actuarial.Business.Loans;

/// <summary>
/// The scenarios that run a policy again, each in its own lane of a vector. The expense shock needs no such run.
/// </summary>
internal enum LifeShock
{
    None,
    Mortality,
    Longevity,
    Catastrophe,
    Morbidity,
    LapseUp,
    LapseDown,
    MassLapse,
}

/// <summary>
/// What each shock, made at each date, adds to the outgo of each later year, on the policies that it applies to. They
/// are flows and not values, so that any curve can discount them.
/// </summary>
/// <param name="Dates">How many dates are shocked, from date 0.</param>
internal sealed record ShockFlows(int Dates, int Years, double[] Values)
{
    private const int Lanes = 8;

    public static ShockFlows Empty(int dates, int years) =>
        new(dates, years, new double[LoanLines.CoverCount * Before(dates, years) * 2 * Lanes]);

    /// <summary>For each year after the date, a vector net of reinsurance and then one gross of it.</summary>
    public Span<Vector512<double>> After(Cover cover, int date) =>
        MemoryMarshal.Cast<double, Vector512<double>>(Row(cover, date));

    /// <summary>The rise in the best estimate at the date under every shock.</summary>
    /// <param name="discounts">Item k discounts the flow of the (k + 1)th year after the date.</param>
    public Vector512<double> Value(Cover cover, int date, ReadOnlySpan<double> discounts, bool gross = false)
    {
        var sum = Vector512<double>.Zero;
        var flows = date < Dates ? After(cover, date) : [];
        for (var k = 0; 2 * k < flows.Length; k++)
        {
            sum += flows[(2 * k) + (gross ? 1 : 0)] * discounts[k];
        }

        return sum;
    }

    public void Add(ShockFlows other, double weight = 1) => LoanLines.AddTo(Values, other.Values, weight);

    /// <summary>
    /// Adds a book whose date 0 is this one's date <paramref name="offset"/>, which is negative for a book that started
    /// earlier.
    /// </summary>
    public void AddShifted(ShockFlows other, double weight, int offset)
    {
        foreach (var cover in LoanLines.Covers)
        {
            for (var date = Math.Max(0, -offset); date < other.Dates && date + offset < Dates; date++)
            {
                LoanLines.AddTo(Row(cover, date + offset), other.Row(cover, date), weight);
            }
        }
    }

    /// <summary>The number of flows of the dates before this one.</summary>
    private static int Before(int date, int years) => (date * years) - (date * (date - 1) / 2);

    private Span<double> Row(Cover cover, int date) =>
        Values.AsSpan(
            (((int)cover * Before(Dates, Years)) + Before(date, Years)) * 2 * Lanes,
            (Years - date) * 2 * Lanes
        );
}

/// <summary>What the projection of some policies adds up to.</summary>
internal sealed record LoanTotals(LoanLines Lines, ShockFlows Shocks)
{
    public static LoanTotals Empty(int dates, int years) => new(LoanLines.Empty(years), ShockFlows.Empty(dates, years));

    public LoanTotals Add(LoanTotals other, double weight = 1)
    {
        Lines.Add(other.Lines, weight);
        Shocks.Add(other.Shocks, weight);
        return this;
    }
}
