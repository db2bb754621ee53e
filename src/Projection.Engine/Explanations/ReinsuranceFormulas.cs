using Projection.Actuarial.Plan;
using Projection.Actuarial.Reinsurance;
using Projection.Modeling.Catalogues;
using Projection.Modeling.Models;

namespace Projection.Engine.Explanations;

/// <summary>The formulas that accepted business, claim-by-claim cession and their options change. Each gives null where the catalogue's holds.</summary>
internal static class ReinsuranceFormulas
{
    private const string Share = "its share of the accepted treaty's";

    private static readonly Input[] Repricing =
    [
        Input.BurningCostWeight,
        Input.BurningCostLoading,
        Input.BurningCostYears,
        Input.BurningCostFloor,
        Input.BurningCostCap,
        Input.PastBurningCosts,
    ];

    /// <param name="usual">The formula that would otherwise apply.</param>
    public static string Of(Node node, Figure figure, Basis basis, int year, string usual) =>
        node.Kind switch
        {
            NodeKind.Treaty => OfTreaty(figure, new(basis, year), usual),
            NodeKind.Segment when node.Accepts.Length > 0 => OfCessions(figure, year, basis, usual),
            NodeKind.Segment when node.SegmentKind != SegmentKind.Loans => OfSegment(figure, year, basis, usual),
            NodeKind.Entity when year > 0 => OfEntity(figure, year, basis),
            _ => null,
        } ?? usual;

    private static string Stated(Basis basis, int year, params Input[] inputs) =>
        string.Join(
            ", ",
            inputs
                .Select(Assumptions.Of)
                .Where(a => basis.Has(a.Input, a.IsYearly ? year : 0))
                .Select(a => $"[{a.Name}]")
        );

    private static string? OfCessions(Figure figure, int year, Basis basis, string usual) =>
        figure switch
        {
            Figure.WrittenPremium when year == 0 => basis.Has(Input.OpeningWrittenPremium)
                ? "[opening_written_premium]"
                : "the cedant's last earned premium, at the rate that it first plans to cede",
            Figure.WrittenPremium => $"{Share} {{treaty_premium}}, converted",
            Figure.EarnedPremium => "{written_premium}",
            Figure.AttritionalClaims => $"{Share} {{treaty_claims}} on the year's own accidents, converted",
            Figure.ClaimPayments =>
                $"what is settled of {Share} {{treaty_claims}} and of {{outstanding_claims-1}}, converted",
            Figure.OutstandingClaims => year == 0
                ? "[opening_outstanding_claims]"
                : $"what is not yet settled of {Share} {{treaty_claims}} and of {{outstanding_claims-1}}, at the closing rate",
            Figure.PriorYearDevelopment =>
                "what earlier accident years add to the {outstanding_claims-1}: the cedant's development, and moves of its currency",
            Figure.AcquisitionExpense =>
                $"{Share} {{treaty_commission}}, converted, on top of its own: {(basis.Has(Input.AcquisitionExpense, year) ? "[acquisition_expense]" : "[acquisition_rate] of the {written_premium}")}",
            Figure.ClaimsBestEstimate =>
                "the future payments of the {outstanding_claims}, with [handling_rate..], discounted",
            Figure.PremiumBestEstimate =>
                "the claims, commission and expenses of the cover that the cedant recognises, or of next year's [bound_share+1], less its premium, discounted",
            Figure.Policies
            or Figure.NewPolicies
            or Figure.LapsedPolicies
            or Figure.NewBusinessPremium
            or Figure.Upr
            or Figure.LargeClaims
            or Figure.WeatherClaims
            or Figure.AnnuityPayments
            or Figure.AnnuityReserve
            or Figure.Urr
            or Figure.ConstructionReserve
            or Figure.DeferredAcquisitionCosts
            or Figure.ProfitSharing => "0: a segment that accepts a treaty has none",
            _ => usual,
        };

    private static string? OfSegment(Figure figure, int year, Basis basis, string usual)
    {
        var expenses = Stated(
            basis,
            Math.Max(1, year),
            Input.CoverYearExpense,
            Input.CoverYearExpenseRate,
            Input.OpeningCoverYearExpenses
        );
        if (figure is Figure.LargeClaims or Figure.WeatherClaims && year > 0)
        {
            var (law, named) =
                figure == Figure.LargeClaims
                    ? (LawInputs.All[0], Input.NamedLoss)
                    : (LawInputs.All[1], Input.NamedEvent);
            var planned =
                basis.Has(law.Count, year) && !basis.Has(law.Type.Entered, year)
                    ? $"{Stated(basis, year, law.Count)} times the mean of the law of {Stated(basis, year, law.Family, law.Scale, law.Shape, law.Floor, law.Cap)}"
                    : usual;
            return basis[named, year] > 0 ? $"{planned}, plus {Stated(basis, year, named)}" : planned;
        }

        return figure switch
        {
            Figure.HandlingExpense when expenses.Length > 0 => $"{usual}, with what the [pattern] pays of {expenses}",
            Figure.HandlingReserve when expenses.Length > 0 =>
                $"{usual}, with what the [pattern] leaves to pay of {expenses}",
            Figure.ClaimsBestEstimate or Figure.PremiumBestEstimate when basis.Has(Input.PremiumDate) =>
                $"{usual}; premiums fall at the [premium_date]{(expenses.Length > 0 ? $", and the [pattern] also pays {expenses}" : "")}",
            Figure.WrittenPremium
            or Figure.NewBusinessPremium when year > 0 && Flows(basis, year) is { Length: > 0 } flows =>
                $"{usual}; the average premium also moves with {flows}",
            Figure.WrittenPremium
                when year > 0 && Stated(basis, 0, Input.FirstCoverYear, Input.LastCoverYear) is { Length: > 0 } years =>
                $"{usual}, within {years}",
            _ => null,
        };
    }

    private static string Flows(Basis basis, int year) =>
        string.Join(
            ", ",
            Assumptions
                .All.Where(flow =>
                    flow.Input is >= Input.NewPremiumRatio and <= Input.PremiumResidual
                    && Enumerable.Range(1, year).Any(y => basis.Has(flow.Input, y))
                )
                .Select(flow => $"[..{flow.Name}]")
        );

    private static string? OfTreaty(Figure figure, TreatyTerms terms, string usual)
    {
        string Terms(params Input[] inputs) => Stated(terms.Basis, terms.Year, inputs);
        var placed = terms.Basis.Has(Input.PlacedShare, terms.Year) ? ", for the [placed_share]" : "";
        var layers =
            terms.Type == TreatyType.ExcessOfLoss
                ? Terms(
                    Input.RiskRetention,
                    Input.RiskLimit,
                    Input.EventRetention,
                    Input.EventLimit,
                    Input.AggregateDeductible,
                    Input.AggregateLimit
                )
                : "";
        const string Surplus =
            "times the share of each band of [profile_sums_insured] and [profile_shares] that is above the [retained_line] and within its [lines], as the [type] says";
        return figure switch
        {
            Figure.TreatyPremium when terms.Type == TreatyType.Surplus =>
                $"{{treaty_subject_premium}} {Surplus}{placed}",
            Figure.TreatyClaims when terms.Type == TreatyType.Surplus => $"{{treaty_subject_claims}} {Surplus}{placed}",
            Figure.TreatyPremium => (
                terms.Basis.Has(Input.PremiumShare, terms.Year) || terms.Type == TreatyType.QuotaShare
                    ? usual
                    : "nothing on the {treaty_subject_premium}"
            )
                + (terms.Basis.Has(Input.FlatPremium, terms.Year) ? ", with the [flat_premium]" : "")
                + (
                    terms.Basis[Input.BurningCostWeight, terms.Year] > 0
                        ? $", repriced on earlier years' recoveries by {Terms(Repricing)}"
                        : ""
                )
                + (
                    layers.Length > 0
                        ? ", with the [reinstatement_rate] of it for the [reinstatements] that losses use"
                        : ""
                )
                + placed,
            Figure.TreatyClaims when layers.Length > 0 =>
                $"what named losses and {Laws(terms)} put in the layer of {layers} and [reinstatements]"
                    + $"{(terms.Basis.Has(Input.ClaimsShare, terms.Year) ? $"; for other claims, {usual}" : ", of the {treaty_subject_claims}")}{placed}",
            Figure.TreatyClaims => usual
                + (
                    terms.Type == TreatyType.StopLoss && Terms(Input.TermLimit).Length > 0
                        ? $", within {Terms(Input.TermLimit, Input.TermYears, Input.TermYearsLeft, Input.OpeningTermUsed)}"
                        : ""
                )
                + placed,
            Figure.TreatyCommission when terms.CommissionFollowsClaims =>
                $"on the {{treaty_premium}} and {{treaty_claims}}, what {Terms(Input.CommissionRate, Input.CommissionMax, Input.CommissionMaxAt, Input.CommissionMin, Input.CommissionMinAt, Input.ProfitCommissionRate, Input.ReinsurerMargin)} give, with the revision of earlier years",
            _ => null,
        };
    }

    private static string Laws(TreatyTerms terms) =>
        string.Join(
            " and ",
            LawInputs
                .All.Where(law => terms.LayerOn(law.Kind) is not null)
                .Select(law =>
                    $"any law of {string.Join(", ", new[] { law.Family, law.Scale, law.Shape, law.Floor, law.Cap, law.Dispersion }.Select(input => $"[{Assumptions.Of(input).Name}]"))}"
                )
                .DefaultIfEmpty("no law")
        );

    private static string? OfEntity(Figure figure, int year, Basis basis) =>
        figure switch
        {
            Figure.Payables when !basis.Has(Input.Payables, year) && basis.Has(Input.PayablesClaimsRate, year) =>
                "[payables_claims_rate] times {outstanding_claims}"
                    + (
                        basis.Has(Input.PayablesRate, year)
                            ? ", with [payables_rate] times the year's expenses and {ceded_premium}"
                            : ""
                    ),
            Figure.OtherAssets when !basis.Has(Input.OtherAssets, year) && basis.Has(Input.OtherAssetsGrowth, year) =>
                "{other_assets-1} grown by [other_assets_growth]",
            Figure.OtherLiabilities
                when !basis.Has(Input.OtherLiabilities, year) && basis.Has(Input.OtherLiabilitiesRate, year) =>
                "{written_premium} times [other_liabilities_rate]",
            Figure.ScrOperational
                when !basis.Has(Input.ScrOperational, year)
                    && Actuarial.Valuation.Proxies.IsOperationalProportional(basis) =>
                "its opening ratio, by [operational_method], to {scr_non_life_premium_reserve} and {scr_health_premium_reserve}",
            Figure.ScrNonLifeCatastrophe
                when !basis.Has(Input.ScrNonLifeCatastrophe, year) && Actuarial.Valuation.Proxies.HasTail(basis) =>
                "the {scr_natural_catastrophe}, the {scr_man_made_catastrophe} and the other [exposures] together or, once cover has ended, the tail that [catastrophe_after_cover] keeps",
            _ => null,
        };
}
