using System.Text.Json.Nodes;
using Projection.Actuarial.Business.Loans;
using Projection.Actuarial.Curves;
using Projection.Actuarial.Solvency.Rules;
using Projection.Actuarial.Solvency.Underwriting;
using static Projection.Actuarial.Business.Loans.LoanLine;

namespace Projection.Actuarial.Tests.Loans;

public class PublishedLoanFigureTests
{
    private static readonly int[] Years = [1, 2, 3, 4, 5];

    [Fact]
    public void An_annuity_amortises()
    {
        var (inputs, expected, near) = Case("amortisation");
        var loan = LoanCase.Loan(inputs);
        var payments = Enumerable.Range(1, 20).ToList();
        near.All(expected["openingBalance"], payments.Select(k => loan.Balance(k - 1)));
        near.All(expected["interest"], payments.Select(loan.Interest));
        near.All(expected["principal"], payments.Select(loan.Principal));
        near.All(expected["payment"], payments.Select(loan.Instalment));
    }

    [Fact]
    public void A_surplus_cedes_what_exceeds_its_retention()
    {
        var (inputs, expected, near) = Case("surplus-treaty");
        near.Equal(
            expected["cededShare"],
            new ProportionalCover
            {
                Retention = (double)inputs["retention"]!,
                Capacity = (double)inputs["capacity"]!,
            }.Share(1, (double)inputs["capital"]!)
        );
    }

    [Fact]
    public void A_stop_loss_pays_above_its_priority()
    {
        var (inputs, expected, near) = Case("stop-loss");
        var cover = new NonProportionalCover
        {
            StopLossPriority = (double)inputs["priority"]!,
            StopLossLimit = (double)inputs["limit"]!,
        };
        near.Equal(expected["recovery"], cover.StopLoss(100 * (double)inputs["lossRatio"]!, 100) / 100);
    }

    [Fact]
    public void The_first_contract_year_earns_the_higher_commission()
    {
        var (inputs, expected, near) = Case("blended-commission");
        var basis = new LoanBasis
        {
            FirstYearCommission = (double)inputs["firstYear"]!,
            LaterCommission = (double)inputs["later"]!,
        };
        near.Equal(
            expected["rate"],
            basis.AcquisitionCommission(
                1,
                (double)inputs["firstYearFraction"]! * (double)inputs["latestVintage"]! / (double)inputs["policies"]!
            )
        );
    }

    [Theory]
    [InlineData("net-premium-death")]
    [InlineData("net-premium-disability")]
    public void Net_premium_is_after_both_commissions(string id)
    {
        var (inputs, expected, near) = Case(id);
        var lines = Lines(
            inputs,
            ("premium", Premium),
            ("acquisitionCommission", Commission),
            ("managementCommission", Commission)
        );
        LoanAccounts.Close(lines, new(), 0);
        near.All(expected["netPremium"], lines.Series(Cover.Death, NetPremium));
    }

    [Fact]
    public void Late_deaths_are_paid_the_next_year()
    {
        var (inputs, expected, near) = Case("death-ibnr");
        var lines = Lines(inputs, ("incurred", Incurred));
        LoanAccounts.PayDeaths(lines, (double)inputs["ibnrShare"]!);
        near.All(expected["claimsReserve"], lines.Series(Cover.Death, ClaimsReserve));
        near.All(expected["paid"], lines.Series(Cover.Death, Paid));
    }

    [Theory]
    [InlineData("loss-ratio-death")]
    [InlineData("loss-ratio-disability")]
    public void The_loss_ratio_is_on_premium_less_the_increasing_risk_charge(string id)
    {
        var (inputs, expected, near) = Case(id);
        var lines = Lines(
            inputs,
            ("netPremium", NetPremium),
            ("paid", Paid),
            ("claimsReserve", ClaimsReserve),
            ("prc", IncreasingRiskReserve)
        );
        foreach (var (name, ratios) in expected.AsObject())
        {
            near.All(
                ratios,
                Years.Select(year =>
                    LoanAccounts.LossRatio(lines, Cover.Death, year, afterIncreasingRisk: name == "lossRatio")
                )
            );
        }
    }

    [Theory]
    [InlineData("account-death")]
    [InlineData("account-disability")]
    public void The_technical_account_follows_from_flows_and_reserves(string id)
    {
        var (inputs, expected, near) = Case(id);
        (string, LoanLine)[] retained =
        [
            ("premium", Premium),
            ("commission", Commission),
            ("paid", Paid),
            ("claimsReserve", ClaimsReserve),
            ("prc", IncreasingRiskReserve),
        ];
        var lines = Lines(inputs, [.. retained, ("netAcquisitionExpense", FirstYearPremium)]);
        foreach (var (year, (_, line)) in Years.SelectMany(year => retained.Select(line => (year, line))))
        {
            lines[Cover.Death, line, year] *= inputs["retainedShare"].Numbers()[year - 1];
        }

        double Rate(string name) => (double)inputs["expenses"]![name]!;
        var basis = new LoanBasis
        {
            AdminRate = Rate("administration"),
            AcquisitionRate = 1,
            HandlingRate = Rate("claims"),
            ReserveExpenseRate = Rate("reserves"),
            ReserveHandling = ReserveHandling.AnnualCharge,
        };
        LoanAccounts.Close(lines, basis, (double)inputs["investmentYield"]! - Rate("investment"));
        near.All(expected["claimsCharge"], Years.Select(year => LoanAccounts.NetClaims(lines, Cover.Death, year)));
        near.All(
            expected["prcMovement"],
            Years.Select(year => LoanAccounts.IncreasingRiskCharge(lines, Cover.Death, year))
        );
        foreach (var name in new[] { "premium", "commission", "expenses", "financialResult", "technicalResult" })
        {
            near.All(expected[name], lines.Series(Cover.Death, Enum.Parse<LoanLine>(name, ignoreCase: true)));
        }
    }

    [Theory]
    [InlineData("combined-ratio-death")]
    [InlineData("combined-ratio-disability")]
    public void The_combined_ratio_is_on_premium_after_commission(string id)
    {
        var (inputs, expected, near) = Case(id);
        var lines = Lines(
            inputs,
            ("premium", Premium),
            ("commission", Commission),
            ("claimsCharge", Paid),
            ("expenses", FirstYearPremium)
        );
        foreach (var year in Years)
        {
            lines[Cover.Death, IncreasingRiskReserve, year] = inputs["prcMovement"].Numbers()[..year].Sum();
        }

        LoanAccounts.Close(lines, new() { AcquisitionRate = 1 }, 0);
        near.All(expected["combinedRatio"], Years.Select(year => LoanAccounts.CombinedRatio(lines, Cover.Death, year)));
    }

    [Fact]
    public void Tax_is_on_both_covers_together()
    {
        var (inputs, expected, near) = Case("tax");
        // With no claim, expense or reserve, a premium is all result.
        var totals = LoanTotals.Empty(dates: Years.Length, Years.Length);
        foreach (var year in Years)
        {
            totals.Lines[Cover.Death, Premium, year] = inputs["death"].Numbers()[year - 1];
            totals.Lines[Cover.Disability, Premium, year] = inputs["disability"].Numbers()[year - 1];
        }

        var value = new ValueBasis(YieldCurve.Flat(0, Years.Length + 1), RuleSet.Current)
        {
            TaxRate = new(1, inputs["taxRate"].Numbers()),
        };
        var book = new BookProfitability(totals, new(), value);
        near.All(expected["tax"], book.Tax[1..]);
        near.All(expected["netResult"], Years.Select(book.NetResult));

        // Carried forward, the first year's loss of 12,185,743 has 3,605,278 left to absorb in the fifth year's
        // 4,133,441.
        Assert.Equal(
            [0, 0, 0, 0, 0.25 * (4_133_441 - 3_605_278)],
            new BookProfitability(totals, new(), value with { CarriesTaxLosses = true }).Tax[1..]
        );
    }

    [Theory]
    [InlineData("scr-life-date-0")]
    [InlineData("scr-life-date-15")]
    [InlineData("scr-health-date-0")]
    [InlineData("scr-health-date-15")]
    public void A_module_takes_the_worst_lapse_shock(string id)
    {
        var (inputs, expected, near) = Case(id);
        var parts = LifeRises
            .ByRisk(risk =>
                (double?)
                    inputs[
                        risk == LifeRisk.MassLapse
                            ? "lapseMass"
                            : System.Text.Json.JsonNamingPolicy.CamelCase.ConvertName($"{risk}")
                    ]
                ?? 0
            )
            .SubModules();
        near.Equal(
            expected["scr"],
            id.Contains("life", StringComparison.Ordinal)
                ? UnderwritingRisk.Life(RuleSet.Current, parts)
                : UnderwritingRisk.HealthSlt(RuleSet.Current, parts)
        );
    }

    [Theory]
    [InlineData("driver-catastrophe")]
    [InlineData("driver-morbidity")]
    [InlineData("driver-mass-lapse")]
    [InlineData("driver-lapse-up-premium")]
    [InlineData("driver-mass-lapse-premium")]
    public void A_charge_follows_its_driver(string id)
    {
        var (inputs, expected, near) = Case(id);
        var drivers = inputs["driver"].Numbers();
        near.All(
            expected["scr"],
            drivers.Select(driver => ScrPath.Follow((double)inputs["scr0"]!, drivers[0], driver))
        );
    }

    [Fact]
    public void The_value_in_force_is_after_the_cost_of_capital()
    {
        var vif = Case("vif");
        var ratios = Case("return-ratios");
        var indicators = new LoanIndicators(
            0,
            0,
            0,
            0,
            0,
            (double)vif.Inputs["pvfp"]!,
            (double)vif.Inputs["costOfCapital"]!,
            (double)ratios.Inputs["sumOfScr"]!
        );
        vif.Near.Equal(vif.Expected["vif"], indicators.Vif);
        ratios.Near.Equal(ratios.Expected["rorac"], indicators.Rorac);
        ratios.Near.Equal(ratios.Expected["vifOverScr"], indicators.VifOverScr);
    }

    [Fact]
    public void The_best_estimate_is_the_sum_of_the_covers()
    {
        var (inputs, expected, near) = Case("opening-best-estimate");
        var totals = LoanTotals.Empty(1, 1);
        totals.Lines[Cover.Death, Premium, 1] = -(double)inputs["death"]!;
        totals.Lines[Cover.Disability, Paid, 1] = (double)inputs["disability"]!;
        near.Equal(
            expected["total"],
            new BookProfitability(totals, new(), new(YieldCurve.Flat(0, 2), RuleSet.Current)).Indicators.BestEstimate
        );
    }

    [Fact]
    public void The_claims_charge_is_payments_and_the_change_in_the_reserve()
    {
        var (inputs, expected, near) = Case("disability-claims-charge");
        var lines = Lines(inputs, ("paid", Paid), ("claimsReserve", ClaimsReserve));
        near.All(expected["charge"], Years.Select(year => LoanAccounts.NetClaims(lines, null, year)));
    }

    private static (JsonNode Inputs, JsonNode Expected, Tolerance Near) Case(string id)
    {
        var reference = Repository.Case("loans/published.json", id);
        return (reference["inputs"]!, reference["expected"]!, Tolerance.OfCase(reference));
    }

    private static LoanLines Lines(JsonNode inputs, params (string Name, LoanLine Line)[] given)
    {
        var lines = LoanLines.Empty(Years.Length);
        foreach (var (year, (name, line)) in Years.SelectMany(year => given.Select(line => (year, line))))
        {
            lines[Cover.Death, line, year] += inputs[name].Numbers()[year - 1];
        }

        return lines;
    }
}
