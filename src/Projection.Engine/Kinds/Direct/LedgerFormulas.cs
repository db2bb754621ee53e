using Projection.Actuarial.Plan;
using Projection.Engine.Explanations;
using Projection.Modeling.Catalogues;
using Projection.Modeling.Faults;
using static Projection.Actuarial.Plan.Figure;

namespace Projection.Engine.Kinds.Direct;

/// <summary>
/// What laws of losses, cover years and flows of policies add to the formulas of a segment's own ledger.
/// </summary>
internal static class LedgerFormulas
{
    public static Formula OfSegment(FormulaSubject subject, Formula usual)
    {
        var isPlanYear = subject.Year > 0;
        var expenses = (subject with { Year = Math.Max(1, subject.Year) }).Stated(
            Input.CoverYearExpense,
            Input.CoverYearExpenseRate,
            Input.OpeningCoverYearExpenses
        );
        var alsoPaid = expenses.Length > 0 ? $", and the [pattern] also pays {expenses}" : "";
        usual = Indexed(subject, usual);
        return subject.Figure switch
        {
            LargeClaims when isPlanYear => WithLaw(subject, usual, LawInputs.Large, Input.NamedLoss),
            WeatherClaims when isPlanYear => WithLaw(subject, usual, LawInputs.Events, Input.NamedEvent),
            HandlingExpense when expenses.Length > 0 => $"{usual}, with what the [pattern] pays of {expenses}",
            HandlingReserve when expenses.Length > 0 => $"{usual}, with what the [pattern] leaves to pay of {expenses}",
            ClaimsBestEstimate or PremiumBestEstimate when subject.Has(Input.PremiumDate) =>
                $"{usual}; premiums fall at the [premium_date]{alsoPaid}",
            WrittenPremium or NewBusinessPremium when PolicyFlows(subject) is { Length: > 0 } flows =>
                $"{usual}; the average premium also moves with {flows}",
            WrittenPremium
                when isPlanYear && subject.Stated(Input.FirstCoverYear, Input.LastCoverYear) is { Length: > 0 } years =>
                $"{usual}, within {years}",
            _ => usual,
        };
    }

    private static Formula Indexed(FormulaSubject subject, Formula usual)
    {
        var followsExpenses = subject.Figure is AdminExpense or HandlingExpense or PremiumBestEstimate;
        var share = followsExpenses ? Input.ExpenseIndexation : Input.AnnuityIndexation;
        var isIndexed =
            (followsExpenses || subject.Figure is AnnuityPayments or AnnuityReserve)
            && Array.Exists(subject.Basis.SeriesOf(share), value => value > 0);
        return isIndexed && (subject.Year > 0 || subject.Figure == PremiumBestEstimate)
            ? $"{usual}; {(followsExpenses ? "expenses" : "annuities")} follow the [..{Names.SnakeCase(share)}] of [..inflation] over [..priced_inflation]"
            : usual;
    }

    private static Formula WithLaw(FormulaSubject subject, Formula usual, LawInputs law, Input named)
    {
        var isCounted = subject.Has(law.Count) && !subject.IsEntered;
        var planned = isCounted
            ? $"{subject.Stated(law.Count)} times the mean of the law of {subject.Stated(law.Family, law.Scale, law.Shape, law.Floor, law.Cap)}"
            : usual;
        return subject.Basis[named, subject.Year] > 0 ? $"{planned}, plus {subject.Stated(named)}" : planned;
    }

    private static string PolicyFlows(FormulaSubject subject)
    {
        var stated = Assumptions
            .WithTrait(AssumptionTrait.PolicyFlow)
            .Where(flow => Enumerable.Range(1, subject.Year).Any(year => subject.Basis.Has(flow.Input, year)));
        return string.Join(", ", stated.Select(flow => $"[..{flow.Name}]"));
    }
}
