using Projection.Actuarial.Plan;
using Projection.Actuarial.Positions;
using Projection.Engine.Results;
using Projection.Modeling.Binding;

namespace Projection.Engine.Steering;

internal sealed record Breach(Limit Limit, YearEnd YearEnd, double Value);

/// <summary>Reads a scenario's results against the appetite.</summary>
internal static class Findings
{
    /// <summary>The figures of the probe's node.</summary>
    public static Figures FiguresOf(this ScenarioResult result, Probe probe) => result.Find(probe.Path)!.Figures;

    public static double Read(this ScenarioResult result, Probe probe, int year) =>
        result.FiguresOf(probe)[probe.Figure, year];

    public static double[] ByYear(this ScenarioResult result, Probe probe) =>
        result.FiguresOf(probe).ByYear(probe.Figure);

    public static IEnumerable<Breach> Breaches(this Limit limit, ScenarioResult result) =>
        result
            .ByYear(limit.Probe)
            .Select((value, year) => new Breach(limit, new(year), value))
            .Where(breach => limit.IsBreached(breach.YearEnd, breach.Value));

    public static IEnumerable<Breach> Breaches(this Appetite appetite, ScenarioResult result) =>
        appetite.Limits.SelectMany(limit => limit.Breaches(result));

    /// <summary>A measure that is negative, or undefined as a flow is at the valuation date, adds nothing.</summary>
    public static double At(this OwnViewCharge charge, ScenarioResult result, int year) =>
        charge.Amount
        + (charge.Base is { } probe && result.Read(probe, year) is > 0 and var amount ? charge.Rate * amount : 0);

    /// <summary>The own funds wanted at a year end: the target coverage of the SCR, and the own-view charges.</summary>
    public static double Wanted(this Appetite appetite, CoverageTarget target, ScenarioResult result, int year) =>
        (target.Coverage * result.Read(new(target.Top, Figure.Scr), year))
        + appetite.Charges.Where(charge => charge.Top == target.Top).Sum(charge => charge.At(result, year));

    /// <summary>
    /// The own funds at the valuation date with which the worst year end would just have what is wanted.
    /// </summary>
    public static double SolvencyNeed(this Appetite appetite, CoverageTarget target, ScenarioResult result)
    {
        var funds = result.ByYear(new(target.Top, Figure.EligibleOwnFunds));
        return funds[0] + funds.Select((held, year) => appetite.Wanted(target, result, year) - held).Max();
    }

    private static double[] ByYear(this Figures figures, Figure figure) =>
        [.. Enumerable.Range(0, figures.Years).Select(year => figures[figure, year])];
}
