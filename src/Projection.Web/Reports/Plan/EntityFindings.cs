using Projection.Actuarial.Plan;
using Projection.Actuarial.Valuation;
using Projection.Engine.Exhibits;
using Projection.Modeling.Catalogues;
using Projection.Web.Documents;
using static Projection.Modeling.Languages.Labels;
using static Projection.Web.Reports.Plan.EntityView;

namespace Projection.Web.Reports.Plan;

/// <summary>What the results of an entity say, in sentences.</summary>
internal static class EntityFindings
{
    private const int MostNamed = 6;

    public static List<string> Sentences(EntityView view)
    {
        string?[] findings =
        [
            Path(view),
            Lowest(view),
            Breaches(view, "SCR"),
            Breaches(view, "MCR"),
            Covered(view),
            .. Actions(view),
            LargestRisk(view),
            RuleChange(view, view.Base),
            Withheld(view),
            Entered(view),
        ];
        return [.. findings.OfType<string>()];
    }

    /// <summary>The years in which eligible own funds fall short, in words; empty if there is none.</summary>
    public static string ShortYears(EntityView view, EntityCase c, string requirement) =>
        view.YearsWhere(year =>
            requirement == "SCR"
                ? c[Figure.EligibleOwnFunds, year] < c[Figure.Scr, year]
                : c[Figure.EligibleOwnFundsMcr, year] < c[Figure.Mcr, year]
        );

    public static string? RuleChange(EntityView view, EntityCase c)
    {
        var year = Array.FindIndex(c.Result.RuleSets, name => name != c.Result.RuleSets[0]);
        var signed = view.Amounts with { ShowsPlus = true };
        return year < 0
            ? null
            : T(
                $"The {c.Result.RuleSets[year]} rules first apply at the end of {view.Years[year]}. On their own they move coverage by {(NumberFormat.Points(1) with { Suffix = T(" points") }).Write(c[Figure.RuleEffectCoverage, year])}: "
            )
                + T(
                    $"the SCR by {signed.Write(c[Figure.RuleEffectScr, year])} and eligible own funds by {signed.Write(c[Figure.RuleEffectOwnFunds, year])} ({view.Unit})."
                );
    }

    private static string Path(EntityView view)
    {
        var c = view.Base;
        var end = view.Horizon;
        if (view.YearsWhere(year => double.IsNaN(c[Figure.CoverageRatio, year])) is { Length: > 0 } undefined)
        {
            return T(
                $"In the {view.BaseName}, SCR coverage is undefined in {undefined}, since there is no requirement to cover."
            );
        }

        var low =
            CaseCoverage.Lowest([c]) is { Year: > 0 } lowest && lowest.Year < end
                ? T($", with a low of {CaseCoverage.Write(lowest.Ratio)} in {view.Years[lowest.Year]}")
                : "";
        var losses = view.YearsWhere(year => c[Figure.NetResult, year] < 0);
        return T(
                $"In the {view.BaseName}, SCR coverage goes from {CaseCoverage.Write(c[Figure.CoverageRatio, 0])} at the end of {view.Years[0]} to {CaseCoverage.Write(c[Figure.CoverageRatio, end])} "
            ) + T($"in {view.Years[end]}{low}.{(losses.Length > 0 ? T($" The plan makes a loss in {losses}.") : "")}");
    }

    private static string? Lowest(EntityView view) =>
        view.Cases.Count > 1 && CaseCoverage.Lowest(view.Cases) is { } low && low.Case != view.Base
            ? T(
                $"The lowest coverage of the {view.Cases.Count} scenarios is {CaseCoverage.Write(low.Ratio)}, in {view.Years[low.Year]} under “{NameOf(low.Case)}”."
            )
            : null;

    private static string? Breaches(EntityView view, string requirement)
    {
        var breaches = view
            .Cases.Select(c => (Name: NameOf(c), Years: ShortYears(view, c, requirement)))
            .Where(breach => breach.Years.Length > 0)
            .ToList();
        return breaches.Count == 0
            ? null
            : T(
                $"The {requirement} is not covered in {Words.Count(breaches.Count, T("scenario"), T("scenarios"))}: {Words.List(breaches.Select(breach => T($"“{breach.Name}” ({breach.Years})")), MostNamed)}."
            );
    }

    private static string? Covered(EntityView view) =>
        Array.FindAll(["SCR", "MCR"], requirement => Breaches(view, requirement) is null) is { Length: > 0 } met
            ? T(
                $"Own funds cover the {string.Join(T(" and the "), met)} at every year end{(view.Cases.Count > 1 ? T(" of every scenario") : "")}."
            )
            : null;

    /// <summary>What their children make of the worst stress, and of any other that breaches the SCR.</summary>
    private static IEnumerable<string> Actions(EntityView view)
    {
        var worst = CaseCoverage.Lowest(view.Cases)?.Case;
        string Closing(EntityCase c) => CaseCoverage.Write(c[Figure.CoverageRatio, view.Horizon]);
        string Action(EntityCase c) =>
            T($"{Closing(c)} under “{NameOf(c)}”")
            + (ShortYears(view, c, "SCR") is { Length: > 0 } years ? T($" (below 100% in {years})") : "");
        return view
            .Cases.Where(stress =>
                stress != view.Base
                && view.Children(stress).Any()
                && (stress == worst || ShortYears(view, stress, "SCR").Length > 0)
            )
            .Take(MostNamed)
            .Select(stress =>
                T(
                    $"“{NameOf(stress)}” ends the plan at {Closing(stress)}, against {Words.List(view.Children(stress).Select(Action), MostNamed)}."
                )
            );
    }

    private static string? LargestRisk(EntityView view)
    {
        Figure[] modules = [Figure.ScrMarket, Figure.ScrDefault, Figure.ScrLife, Figure.ScrHealth, Figure.ScrNonLife];
        var largest = modules.MaxBy(module => view.Base[module, 0]);
        var sum = modules.Sum(module => view.Base[module, 0]);
        return sum > 0
            ? T(
                $"{Measures.ForFigure(largest).Caption} is the largest module at the valuation date: {NumberFormat.Percent().Write(view.Base[largest, 0] / sum)} of their sum before diversification."
            )
            : null;
    }

    private static string? Withheld(EntityView view) =>
        view.Cases.FindAll(c => c.ByYear(Figure.DividendWithheld).Any(amount => amount > 0)) is { Count: > 0 } cut
            ? T(
                $"The planned dividend is cut to protect coverage under {Words.List(cut.Select(c => T($"“{NameOf(c)}”")), MostNamed)}."
            )
            : null;

    private static string? Entered(EntityView view)
    {
        var entered = Measures
            .All.Where(measure =>
                measure.Figure == Figure.RiskMargin
                || ChargeFigures.All.Any(charge => charge.Figure == measure.Figure && charge.Entered is not null)
            )
            .Where(measure => view.Cases.Exists(c => c.Plus(measure.Figure).Entered.Contains(true)))
            .Select(measure => measure.Name)
            .ToList();
        return entered.Count == 0
            ? null
            : T(
                $"Entered in the model, not computed from the plan: {Words.List(entered)}. The tables mark each such figure."
            );
    }
}
