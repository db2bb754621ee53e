using Projection.Actuarial.Plan;
using Projection.Actuarial.Valuation;
using Projection.Modeling.Catalogues;
using Projection.Modeling.Models;

namespace Projection.Engine.Explanations;

/// <summary>Narrows the catalogue's formula of a measure to the clauses that one node uses in one year.</summary>
/// <param name="cession">The basis of a segment's treaties.</param>
/// <param name="hasFlatRate">Whether the node's entity states one risk-free rate in place of a curve.</param>
internal sealed class AppliedFormula(FormulaSubject subject, CessionBasis cession, bool hasFlatRate)
{
    /// <summary>
    /// A best estimate takes its expense rates from the plan's amounts, where those are entered or aligned.
    /// </summary>
    private static readonly (string Rate, Input Entered, Input Adjustment)[] Expenses =
    [
        ("[handling_rate..]", Input.HandlingExpense, Input.HandlingExpenseAdjustment),
        ("[admin_rate+1]", Input.AdminExpense, Input.AdminExpenseAdjustment),
        ("[acquisition_rate+1]", Input.AcquisitionExpense, Input.AcquisitionExpenseAdjustment),
    ];

    private readonly Basis basis = subject.Basis;
    private readonly int year = subject.Year;
    private readonly Figure figure = subject.Figure;
    private readonly Formula declared = subject.Measure.Formula;

    private Formula InPlanYears => declared.Without(Clause.Opening).Without(Clause.Split);

    public Formula Narrow()
    {
        var byNode = subject.Node.Kind == NodeKind.Entity ? OfEntity() : OfSegmentShare();
        var atOpening = year == 0 ? AtValuationDate() ?? declared[Clause.Opening] : null;
        var formula = byNode
            ?? atOpening
            ?? ByPurePremium()
            ?? InTechnicalAccount()
            ?? InEntityAccounts()
            ?? InPlanYears;
        formula = EnteredOrCalculated(Expenses.Aggregate(formula, WithImpliedRate));
        return OnItsCurve(formula.With(Clause.IfUsed, term => IsUsed(term) ? term : ""));
    }

    private static string NameOf(Input input) => Assumptions.ForInput(input).Name;

    private static bool IsFiled(Input input) =>
        OpeningCalibration.Filed.Contains(input) || SegmentAlignment.Filed.Contains(input);

    private Formula WithImpliedRate(Formula formula, (string Rate, Input Entered, Input Adjustment) expense)
    {
        var isEntered = basis.Has(expense.Entered, year + 1);
        var isAdjusted = basis[expense.Adjustment, year + 1] != 0;
        var source = isEntered ? $"[{NameOf(expense.Entered)}+1]" : expense.Rate;
        var adjustment = isAdjusted ? $" with [{NameOf(expense.Adjustment)}+1]" : "";
        return isEntered || isAdjusted
            ? formula.WithReference(expense.Rate, $"the rate that {source}{adjustment} implies")
            : formula;
    }

    private Formula EnteredOrCalculated(Formula formula)
    {
        var name = subject.Measure.Name;
        if (formula[Clause.Entered] is not null)
        {
            return subject.IsEntered
                ? formula.WithUpTo(Clause.Entered, $"the entered [{name}]")
                : formula.Without(Clause.Entered);
        }

        return formula[Clause.Carried] is not null && !subject.IsEntered
            ? $"{{{name}-1}}"
            : formula.Without(Clause.Carried);
    }

    /// <summary>A term counts if the assumption that it names is not zero in the years that it reads.</summary>
    private bool IsUsed(Formula term)
    {
        var read = term.Reads.First(each => each.Kind == ReadKind.Assumption);
        var input = Assumptions.Find(read.Name)!.Input;
        var firstYear = read.Reach == Reach.SoFar ? 0 : year;
        return Enumerable
            .Range(firstYear, year - firstYear + 1)
            .Any(each => basis.Has(input, each) && (basis[input, each] != 0 || IsFiled(input)));
    }

    private Formula OnItsCurve(Formula formula) =>
        hasFlatRate
            ? formula
                .With(Clause.OnCurve, "at the [risk_free_rate]")
                .With(Clause.CurveOrRate, "[curve]")
                .WithReference("[curve]", "[risk_free_rate]")
            : formula.With(Clause.CurveOrRate, "[curve]");

    private Formula? OfEntity() =>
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
                "{claims_best_estimate}, {premium_best_estimate} and {annuity_best_estimate}"
            ),
            Figure.RecoverablesAlignment => Filed(
                Input.FiledRecoverables,
                "{claims_recoverables} and {premium_recoverables}"
            ),
            Figure.RiskMarginAlignment => Filed(
                Input.FiledRiskMargin,
                "the model's own margin on the {net_best_estimate}"
            ),
            Figure.ScrAlignment => Filed(
                Input.FiledScr,
                "{bscr}, {scr_operational}, {lac_technical_provisions}, {lac_deferred_taxes} and {capital_add_on}"
            ),
            _ => null,
        };

    private string Filed(Input filed, string modelled)
    {
        if (!basis.Has(filed))
        {
            return $"0, since no {NameOf(filed)} is stated";
        }

        if (year > 0 && filed is Input.FiledRiskMargin or Input.FiledScr && OpeningAlignment.GapsLast(basis))
        {
            return $"what the opening ratio to [{NameOf(filed)}] adds, by [filed_gaps], to {modelled}";
        }

        return year == 0
            ? $"[{NameOf(filed)}] less {modelled}"
            : $"what is left of {{{subject.Measure.Name}-1}} as it runs off over [alignment_years]";
    }

    private Formula? OfSegmentShare() =>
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

    private Formula? AtValuationDate() =>
        figure switch
        {
            Figure.WrittenPremium when !subject.Has(Input.OpeningWrittenPremium) =>
                "[opening_policies] times [opening_average_premium]",
            Figure.OutstandingClaims when subject.Has(Input.OpeningOutstandingClaims) =>
                "the booked [opening_outstanding_claims]",
            Figure.OutstandingClaims => $"the sum by accident year of {OpeningReserves()}",
            Figure.ConstructionReserve when subject.Has(Input.OpeningConstructionReserve) => null,
            Figure.ConstructionReserve when subject.Has(Input.ConstructionPremiums) =>
                "for each site year, the larger of [construction_claims_factors] on [construction_claims] and [construction_premium_factors] on [construction_premiums]",
            Figure.ConstructionReserve => "0, since no opening_construction_reserve is stated",
            Figure.EqualisationReserve when !subject.Has(Input.OpeningEqualisationReserve) =>
                "0, since no opening_equalisation_reserve is stated",
            Figure.Equity when subject.Has(Input.OpeningEquity) => "[opening_equity]",
            Figure.Equity => "{total_assets} less {total_liabilities}, by [opening_equity_source]",
            Figure.CededProvisions when basis[Input.OpeningCededUpr] > 0 =>
                "[opening_ceded_provisions] plus [opening_ceded_upr]",
            Figure.ScrOperational => declared.WithReference("{earned_premium-1}", "[prior_earned_premium]"),
            _ => null,
        };

    private Formula? ByPurePremium()
    {
        if (!PurePremium.Drives(basis))
        {
            return null;
        }

        const string Growth = "[..frequency_trend], [..cost_trend] and [..pure_premium_shock]";
        var isCommon = PurePremium.HasCommonRenewal(basis);
        var charged = isCommon || subject.Has(Input.RiskYears) ? "{risk_years}" : "{policies}";
        var unearned = isCommon
            ? "0, since the [renewal] is common"
            : "the part of the {written_premium} that its [premium_phasing] leaves unearned";
        var law = figure == Figure.LargeClaims ? LawInputs.Large : LawInputs.Events;
        return figure switch
        {
            Figure.LapsedPolicies =>
                $"{{policies-1}} times [lapse], moved by [price_elasticity] for the rise from {TariffMeasures(reach: "")} and [price_action] above [market_tariff_change]",
            Figure.WrittenPremium =>
                $"{charged} times [opening_average_premium] grown by {TariffMeasures(reach: "..")}, [..mix_effect] and [..mix_shock]"
                    + "<if_used:, raised by [..price_action]><if_used:, plus [written_premium_adjustment]>",
            Figure.Upr when !subject.Has(Input.UprRate) && (isCommon || subject.Has(Input.PremiumPhasing)) =>
                $"{unearned}<entered:, or the entered [upr]><if_used:, less [earned_premium_adjustment]>",
            Figure.AttritionalClaims =>
                $"{{risk_years}} times [opening_pure_premium] grown by {Growth}<entered:, or the entered [attritional_claims]><if_used:, plus [claims_adjustment]>",
            Figure.LargeClaims or Figure.WeatherClaims when !subject.Has(law.Count) => declared.With(
                Clause.Exposure,
                $"{{risk_years}} times [opening_average_premium] grown by {Growth}"
            ),
            _ => null,
        };
    }

    /// <param name="reach">Two dots for every year so far, or nothing for this year.</param>
    private string TariffMeasures(string reach) =>
        subject.Has(Input.TariffLossRatio)
            ? $"the measures that aim at [{reach}tariff_loss_ratio] between [{reach}tariff_floor] and [{reach}tariff_cap]"
            : $"[{reach}tariff_change]";

    private Formula? InTechnicalAccount() =>
        figure switch
        {
            Figure.Policies
            or Figure.NewPolicies
            or Figure.LapsedPolicies
            or Figure.RiskYears when subject.Has(Input.WrittenPremium) =>
                "not projected, since [written_premium] is entered",
            Figure.Policies when year > 1 && basis.Has(Input.WrittenPremium, year - 1) =>
                "[opening_policies] less [..lapse], plus each year's {new_policies}",
            Figure.AcquisitionExpense => declared.With(
                Clause.AcquiredPremium,
                basis.Choice<AcquisitionBase>(Input.AcquisitionBase) == AcquisitionBase.Written
                    ? "{written_premium}"
                    : "{new_business_premium}"
            ),
            Figure.ClaimPayments or Figure.OutstandingClaims or Figure.ClaimsBestEstimate => InPlanYears.WithReference(
                "[pattern]",
                Patterns(closedYears: true)
            ),
            Figure.PremiumBestEstimate => InPlanYears
                .WithReference("[pattern]", Patterns(closedYears: false))
                .WithReference("[loss_ratio+1]", NextClaims()),
            Figure.AnnuityBestEstimate => declared.With(
                Clause.AnnuityRunOff,
                subject.Has(Input.AnnuitySurvival) ? "[annuity_survival]" : "[annuity_duration]"
            ),
            Figure.ConstructionReserve when !subject.Has(Input.ConstructionPremiums) =>
                "{construction_reserve-1}<entered:, or the entered [construction_reserve]>",
            Figure.EqualisationReserve when basis[Input.EqualisationRate, year] == 0 =>
                "{equalisation_reserve-1}, since [equalisation_rate] is 0<entered:, or the entered [equalisation_reserve]>",
            Figure.CededProvisions when cession == CessionBasis.AccountingYear =>
                "[ceded_reserve_ratio] times {outstanding_claims} and the {handling_reserve}",
            Figure.CededProvisions => InPlanYears.Without(Clause.AccountingYear),
            Figure.CededClaims when cession == CessionBasis.AccountingYear => InPlanYears.Without(Clause.AccidentYear),
            _ => null,
        };

    private Formula? InEntityAccounts() =>
        figure switch
        {
            Figure.FinancialResult => UnlessEntered(
                subject.Has(Input.InvestmentYield)
                    ? "[investment_yield] times {investments-1}"
                    : "{investment_income} plus {realised_gains} less {investment_expense}"
            ),
            Figure.InvestmentIncome when subject.Has(Input.InvestmentYield) || subject.Has(Input.FinancialResult) =>
                "{financial_result} less {realised_gains}, plus {investment_expense}",
            Figure.Receivables => UnlessEntered(
                subject.Has(Input.ReceivablesRate) ? "{written_premium} times [receivables_rate]" : "{receivables-1}"
            ),
            Figure.Payables => UnlessEntered(
                subject.Has(Input.PayablesRate)
                    ? "[payables_rate] times the sum of {acquisition_expense}, {admin_expense}, {handling_expense} and {ceded_premium}"
                    : "{payables-1}"
            ),
            _ => null,
        };

    private string UnlessEntered(string calculated) =>
        $"{calculated}<entered:, or the entered [{subject.Measure.Name}]>";

    /// <summary>With the patterns that differ from the ones that they default to.</summary>
    private string Patterns(bool closedYears)
    {
        var own = ClaimType
            .All.SelectMany(type => closedYears ? new[] { type.Pattern, type.PastPattern } : [type.Pattern])
            .Select(Assumptions.ForInput)
            .Where(pattern =>
                pattern.Fallback is { } other && !basis.Vector(pattern.Input).SequenceEqual(basis.Vector(other))
            )
            .Select(pattern => $"[{pattern.Name}]")
            .ToList();
        var recent =
            closedYears && basis.Has(Input.CurrentPatternYears) ? " before the last [current_pattern_years]" : "";
        return own.Count == 0 ? "[pattern]" : $"[pattern] (with {string.Join(", ", own)}{recent})";
    }

    /// <summary>What gives next year's attritional claims, and those of the other types that it has.</summary>
    private string NextClaims() =>
        string.Join(
            " and ",
            ClaimType
                .All.Select(DriverOfNextYear)
                .Where((input, i) => i == 0 || basis[input, year + 1] != 0)
                .Select(input => $"[{NameOf(input)}+1]")
        );

    private Input DriverOfNextYear(ClaimType type)
    {
        if (basis.Has(type.Entered, year + 1))
        {
            return type.Entered;
        }

        return type == ClaimType.Attritional && PurePremium.Drives(basis) ? Input.CostTrend : type.LossRatio;
    }

    private string OpeningReserves() =>
        string.Join(
            " and ",
            ClaimType
                .All.Select(type => type.OpeningReserves)
                .Where(subject.Has)
                .DefaultIfEmpty(Input.OpeningReserves)
                .Select(stated => $"[{NameOf(stated)}]")
        );
}
