using Projection.Actuarial.Plan;
using static Projection.Modeling.Languages.Labels;

namespace Projection.Engine.Exhibits;

/// <summary>The IFRS 17 figures of an entity that has contract groups.</summary>
internal static class Ifrs17Exhibits
{
    public static Exhibit Comparison(EntityCase c) =>
        new(
            T("IFRS 17 beside the statutory accounts and Solvency II"),
            0,
            [
                Line.Heading(T("Results")),
                c.Plus(Figure.Ifrs17Revenue),
                c.Less(Figure.Ifrs17ServiceExpenses),
                c.Plus(Figure.Ifrs17ReinsuranceResult),
                c.Subtotal(Figure.Ifrs17ServiceResult),
                c.Less(Figure.Ifrs17FinanceExpenses),
                c.Total(Figure.Ifrs17Result),
                c.Aside(Figure.Ifrs17Oci),
                c.Aside(Figure.UnderwritingResult, T("Statutory underwriting result, whole entity")),
                Line.Heading(T("Gross liabilities")),
                c.Plus(Figure.Ifrs17RemainingCoverage),
                c.Plus(Figure.Ifrs17IncurredClaims),
                c.Total(Figure.Ifrs17Liability),
                c.Aside(Figure.GrossProvisions, T("Statutory provisions, whole entity")),
                c.LineFor(
                    T("Solvency II best estimate and risk margin, whole entity"),
                    year => c[Figure.BestEstimate, year] + c[Figure.RiskMargin, year],
                    LineKind.Aside
                ),
                Line.Heading(T("Scope")),
                c.Aside(Figure.Ifrs17CoveredPremium),
                c.Aside(Figure.EarnedPremium, T("Earned premium, whole entity")),
            ]
        );
}
