using System.Text.RegularExpressions;
using Projection.Actuarial.Plan;
using Projection.Modeling.Catalogues;
using Projection.Modeling.Models;

namespace Projection.Engine.Explanations;

/// <summary>Narrows the catalogue's formula of a measure to the alternative that one node uses in one year.</summary>
/// <param name="basis">The node's assumptions as known at that year end.</param>
/// <param name="year">From 0, the valuation date.</param>
/// <param name="cession">The basis of a segment's treaties.</param>
internal sealed partial class AppliedFormula(NodeKind kind, Basis basis, int year, CessionBasis cession)
{
    private const string AtOpening = "; at the valuation date, ";

    /// <summary>A best estimate takes its expense rates from the plan's amounts, where those are entered or aligned.</summary>
    private static readonly (string Rate, Input Entered, Input Adjustment)[] Expenses =
    [
        ("[handling_rate..]", Input.HandlingExpense, Input.HandlingExpenseAdjustment),
        ("[admin_rate+1]", Input.AdminExpense, Input.AdminExpenseAdjustment),
        ("[acquisition_rate+1]", Input.AcquisitionExpense, Input.AcquisitionExpenseAdjustment),
    ];

    /// <summary>Whether a figure that adds up is found for the entity and handed to its segments, rather than summed from them.</summary>
    public static bool StartsAtEntity(Figure figure) =>
        figure
            is Figure.AllocatedIncome
                or Figure.TechnicalResult
                or Figure.NonTechnicalResult
                or Figure.NetResult
                or Figure.BestEstimateAlignment
                or Figure.RecoverablesAlignment
                or Figure.AnnuityRiskMargin
                or Figure.LoanRiskMargin
                or Figure.RiskMargin
                or Figure.TechnicalProvisions
                or Figure.AllocatedCapital;

    public string Of(Measure measure)
    {
        var clauses = measure.Template.Split(AtOpening);
        var template = (kind == NodeKind.Entity ? OfEntity(measure.Figure) : Share(measure.Figure))
            ?? (year == 0 ? Opening(measure.Figure) ?? (clauses.Length > 1 ? clauses[1] : null) : null)
            ?? Chosen(measure.Figure)
            ?? clauses[0];
        template = Expenses
            .Where(line => basis.Has(line.Entered, year + 1) || basis[line.Adjustment, year + 1] != 0)
            .Aggregate(template, (words, line) =>
                words.Replace(
                    line.Rate,
                    $"the rate that {(basis.Has(line.Entered, year + 1) ? $"[{Assumptions.Of(line.Entered).Name}+1]" : line.Rate)}"
                        + (
                            basis[line.Adjustment, year + 1] != 0
                                ? $" with [{Assumptions.Of(line.Adjustment).Name}+1]"
                                : ""
                        )
                        + " implies",
                    StringComparison.Ordinal
                )
            );
        template = EnteredOrCalculated(template.Split("; split by contribution")[0], measure.Name);
        return Optional()
            .Replace(template, clause =>
                IsUsed(Assumptions.Find(clause.Groups["name"].Value)!.Input) ? clause.Value : ""
            );
    }

    [GeneratedRegex(
        @", (?:plus|less) \[(?<name>\w+_adjustment)\]|(?:, raised by| without) \[\.\.(?<name>price_action)\]|, plus \{annuity_payments\} times \[(?<name>annuity_expense_rate)\]"
    )]
    private static partial Regex Optional();

    private bool IsUsed(Input input) =>
        Enumerable
            .Range(input == Input.PriceAction ? 0 : year, input == Input.PriceAction ? year + 1 : 1)
            .Any(y => basis[input, y] != 0);

    private bool Has(Input input) => basis.Has(input, year);

    private string EnteredOrCalculated(string template, string name)
    {
        var entered = $"the entered [{name}]";
        if (
            template.Split([$", or {entered}", $"; or {entered}"], StringSplitOptions.None)
            is [var calculated, var rest]
        )
        {
            return (Has(Assumptions.Find(name)!.Input) ? entered : calculated) + rest;
        }

        return template == $"{entered}, or {{{name}-1}}"
            ? Has(Assumptions.Find(name)!.Input)
                ? entered
                : $"{{{name}-1}}"
            : template;
    }

    private string? OfEntity(Figure figure) =>
        figure switch
        {
            Figure.AllocatedIncome =>
                "{financial_result} times {gross_provisions} without {other_provisions}, over the same plus {equity-1} if positive",
            Figure.NonTechnicalResult => "{net_result} less {technical_result}",
            Figure.NetResult => "{pre_tax_result} less {employee_sharing} and {income_tax}",
            Figure.AnnuityRiskMargin =>
                "the part of the {risk_margin} that the run-off of the {annuity_best_estimate} causes",
            Figure.AllocatedCapital => "{scr}",
            Figure.BestEstimateAlignment => Filed(
                Input.FiledBestEstimate,
                figure,
                "{claims_best_estimate}, {premium_best_estimate} and {annuity_best_estimate}"
            ),
            Figure.RecoverablesAlignment => Filed(
                Input.FiledRecoverables,
                figure,
                "{claims_recoverables} and {premium_recoverables}"
            ),
            Figure.RiskMarginAlignment => Filed(
                Input.FiledRiskMargin,
                figure,
                "the model's own margin on the {net_best_estimate}"
            ),
            Figure.ScrAlignment => Filed(
                Input.FiledScr,
                figure,
                "{bscr}, {scr_operational}, {lac_technical_provisions}, {lac_deferred_taxes} and {capital_add_on}"
            ),
            _ => null,
        };

    private string Filed(Input filed, Figure figure, string modelled) =>
        !basis.Has(filed) ? $"0, since no {Assumptions.Of(filed).Name} is stated"
        : year == 0 ? $"[{Assumptions.Of(filed).Name}] less {modelled}"
        : $"what is left of {{{Measures.Of(figure).Name}-1}} as it runs off over [alignment_years]";

    private static string? Share(Figure figure) =>
        figure switch
        {
            Figure.AllocatedIncome =>
                "{entity.allocated_income}, split by {gross_provisions} without {other_provisions}",
            Figure.NonTechnicalResult => "{entity.non_technical_result}, split by [result_key]",
            Figure.BestEstimateAlignment => "{entity.best_estimate_alignment}, split by {claims_best_estimate}",
            Figure.RecoverablesAlignment => "{entity.recoverables_alignment}, split by {claims_best_estimate}",
            Figure.AnnuityRiskMargin => "{entity.annuity_risk_margin}, split by {annuity_best_estimate}",
            Figure.RiskMargin =>
                "{entity.risk_margin} outside annuities, split by what the {net_best_estimate} adds to the SCRs of the run-off, plus {annuity_risk_margin}",
            _ => null,
        };

    private string? Opening(Figure figure) =>
        figure switch
        {
            Figure.WrittenPremium when !Has(Input.OpeningWrittenPremium) =>
                "[opening_policies] times [opening_average_premium]",
            Figure.OutstandingClaims => Has(Input.OpeningOutstandingClaims)
                ? "the booked [opening_outstanding_claims]"
                : $"the sum by accident year of {ByType(type => type.OpeningReserves)}",
            Figure.ConstructionReserve when !Has(Input.OpeningConstructionReserve) && Has(Input.ConstructionPremiums) =>
                "for each site year, the larger of [construction_claims_factors] on [construction_claims] and [construction_premium_factors] on [construction_premiums]",
            Figure.ConstructionReserve when !Has(Input.OpeningConstructionReserve) =>
                "0, since no opening_construction_reserve is stated",
            Figure.EqualisationReserve when !Has(Input.OpeningEqualisationReserve) =>
                "0, since no opening_equalisation_reserve is stated",
            Figure.ScrOperational => Measures
                .Of(figure)
                .Template.Replace("{earned_premium-1}", "[prior_earned_premium]", StringComparison.Ordinal),
            _ => null,
        };

    private string? Chosen(Figure figure) =>
        figure switch
        {
            _ when PurePremium.Drives(basis) && ByPurePremium(figure) is { } words => words,
            Figure.Policies
            or Figure.NewPolicies
            or Figure.LapsedPolicies
            or Figure.RiskYears when Has(Input.WrittenPremium) => "not projected, since [written_premium] is entered",
            Figure.Policies when year > 1 && basis.Has(Input.WrittenPremium, year - 1) =>
                "[opening_policies] less [..lapse], plus each year's {new_policies}",
            Figure.AcquisitionExpense => Measures
                .Of(figure)
                .Template.Replace(
                    "{written_premium} or {new_business_premium}",
                    basis.Choice<AcquisitionBase>(Input.AcquisitionBase) == AcquisitionBase.Written
                        ? "{written_premium}"
                        : "{new_business_premium}",
                    StringComparison.Ordinal
                ),
            Figure.ClaimPayments or Figure.OutstandingClaims or Figure.ClaimsBestEstimate => WithPatterns(
                figure,
                Patterns(closedYears: true)
            ),
            Figure.PremiumBestEstimate => WithPatterns(figure, Patterns(closedYears: false))
                .Replace("[loss_ratio+1]", NextClaims(), StringComparison.Ordinal),
            Figure.AnnuityBestEstimate => Measures
                .Of(figure)
                .Template.Replace(
                    "[annuity_duration] or [annuity_survival]",
                    Has(Input.AnnuitySurvival) ? "[annuity_survival]" : "[annuity_duration]",
                    StringComparison.Ordinal
                ),
            Figure.ConstructionReserve when !Has(Input.ConstructionPremiums) =>
                "{construction_reserve-1}, or the entered [construction_reserve]",
            Figure.EqualisationReserve when basis[Input.EqualisationRate, year] == 0 =>
                "{equalisation_reserve-1}, since [equalisation_rate] is 0, or the entered [equalisation_reserve]",
            Figure.CededProvisions => cession == CessionBasis.AccountingYear
                ? "[ceded_reserve_ratio] times {outstanding_claims} and the {handling_reserve}"
                : Measures.Of(figure).Template.Split(", or under")[0],
            Figure.CededClaims when cession == CessionBasis.AccountingYear => Measures
                .Of(figure)
                .Template.Split(", plus")[0],
            Figure.FinancialResult => (
                Has(Input.InvestmentYield)
                    ? "[investment_yield] times {investments-1}"
                    : "{investment_income} plus {realised_gains} less {investment_expense}"
            ) + ", or the entered [financial_result]",
            Figure.InvestmentIncome when Has(Input.InvestmentYield) || Has(Input.FinancialResult) =>
                "{financial_result} less {realised_gains}, plus {investment_expense}",
            Figure.Receivables => (
                Has(Input.ReceivablesRate) ? "{written_premium} times [receivables_rate]" : "{receivables-1}"
            ) + ", or the entered [receivables]",
            Figure.Payables => (
                Has(Input.PayablesRate)
                    ? "[payables_rate] times the sum of {acquisition_expense}, {admin_expense}, {handling_expense} and {ceded_premium}"
                    : "{payables-1}"
            ) + ", or the entered [payables]",
            Figure.TreatyPremium =>
                $"{{treaty_subject_premium}} times [{(Type == TreatyType.QuotaShare ? "share" : "premium_share")}], as the [type] says",
            Figure.TreatyClaims => Type == TreatyType.StopLoss
                ? "the part of the {treaty_subject_claims} between [priority] and [limit] above it, as the [type], [stop_loss_base] and [stop_loss_unit] say, on the {treaty_subject_premium}"
            : basis.Choice<CessionBasis>(Input.Basis) == CessionBasis.AccidentYear
                ? $"the {{treaty_subject_claims}} of each accident year times [..{ClaimsShare}], as the [type] says"
            : $"{{treaty_subject_claims}} times [{ClaimsShare}], as the [type] says",
            _ => null,
        };

    private string? ByPurePremium(Figure figure)
    {
        const string Growth = "[..frequency_trend], [..cost_trend] and [..pure_premium_shock]";
        var tariff = Has(Input.TariffLossRatio)
            ? "the measures that aim at [..tariff_loss_ratio] between [..tariff_floor] and [..tariff_cap]"
            : "[..tariff_change]";
        var isCommon = PurePremium.HasCommonRenewal(basis);
        return figure switch
        {
            Figure.LapsedPolicies =>
                $"{{policies-1}} times [lapse], moved by [price_elasticity] for the rise from {tariff.Replace("..", "", StringComparison.Ordinal)} and [price_action] above [market_tariff_change]",
            Figure.WrittenPremium =>
                $"{{{(isCommon || Has(Input.RiskYears) ? "risk_years" : "policies")}}} times [opening_average_premium] grown by {tariff}, [..mix_effect] and [..mix_shock], raised by [..price_action], plus [written_premium_adjustment]",
            Figure.Upr when !Has(Input.UprRate) && (isCommon || Has(Input.PremiumPhasing)) => (
                isCommon
                    ? "0, since the [renewal] is common"
                    : "the part of the {written_premium} that its [premium_phasing] leaves unearned"
            ) + ", or the entered [upr], less [earned_premium_adjustment]",
            Figure.AttritionalClaims =>
                $"{{risk_years}} times [opening_pure_premium] grown by {Growth}, or the entered [attritional_claims], plus [claims_adjustment]",
            Figure.LargeClaims
            or Figure.WeatherClaims when !Has(LawInputs.All[figure == Figure.LargeClaims ? 0 : 1].Count) => Measures
                .Of(figure)
                .Template.Replace(
                    "{earned_premium} without [..price_action]",
                    $"{{risk_years}} times [opening_average_premium] grown by {Growth}",
                    StringComparison.Ordinal
                ),
            _ => null,
        };
    }

    private TreatyType Type => basis.Choice<TreatyType>(Input.Type);

    private string ClaimsShare => Type == TreatyType.QuotaShare ? "share" : "claims_share";

    private static string WithPatterns(Figure figure, string patterns) =>
        Measures.Of(figure).Template.Split(AtOpening)[0].Replace("[pattern]", patterns, StringComparison.Ordinal);

    /// <summary>The patterns that differ from the ones that they default to.</summary>
    private string Patterns(bool closedYears)
    {
        var own = ClaimType
            .All.SelectMany(type => closedYears ? new[] { type.Pattern, type.PastPattern } : [type.Pattern])
            .Select(Assumptions.Of)
            .Where(pattern =>
                pattern.Fallback is { } other && !basis.Vector(pattern.Input).SequenceEqual(basis.Vector(other))
            )
            .Select(pattern => $"[{pattern.Name}]")
            .ToList();
        var recent =
            closedYears && basis.Has(Input.CurrentPatternYears) ? " before the last [current_pattern_years]" : "";
        return own.Count == 0 ? "[pattern]" : $"[pattern] (with {string.Join(", ", own)}{recent})";
    }

    private string NextClaims() =>
        string.Join(
            " and ",
            ClaimType
                .All.Select(type =>
                    basis.Has(type.Entered, year + 1) ? type.Entered
                    : type.LossRatio == Input.LossRatio && PurePremium.Drives(basis) ? Input.CostTrend
                    : type.LossRatio
                )
                .Where((input, i) => i == 0 || basis[input, year + 1] != 0)
                .Select(input => $"[{Assumptions.Of(input).Name}+1]")
        );

    private string ByType(Func<ClaimType, Input> input) =>
        string.Join(
            " and ",
            ClaimType
                .All.Select(input)
                .Where(Has)
                .DefaultIfEmpty(input(ClaimType.All[0]))
                .Select(stated => $"[{Assumptions.Of(stated).Name}]")
        );
}
