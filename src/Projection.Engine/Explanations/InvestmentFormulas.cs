using Projection.Actuarial.Plan;
using Projection.Modeling.Catalogues;
using Projection.Modeling.Resolution;

namespace Projection.Engine.Explanations;

/// <summary>What derivatives and foreign currencies add to a formula in the plan years.</summary>
internal static class InvestmentFormulas
{
    public static Formula Complete(Formula usual, FormulaSubject subject, ResolvedEntity entity)
    {
        if (subject.Year == 0)
        {
            return usual;
        }

        var tables = entity.Tables;
        var isOnTopOfYield =
            subject is { Figure: Figure.FinancialResult, IsEntered: false } && subject.Has(Input.InvestmentYield);
        if (isOnTopOfYield && tables.Derivatives.Length > 0)
        {
            return $"{usual}, with what the {{derivatives}} paid and gained";
        }

        var isTranslated =
            subject.Figure
                is (>= Figure.WrittenPremium and <= Figure.InsuranceCashFlow)
                    or (>= Figure.ClaimsBestEstimate and <= Figure.AnnuityBestEstimate)
            && Array.Exists(tables.SegmentCurrencies, part =>
                entity.Segments[part.Segment].Node.Path == subject.Node.Path
            );
        return isTranslated ? $"{usual}; its part in the [segment_currencies] follows their exchange rates" : usual;
    }
}
