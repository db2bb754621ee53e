using System.Text.Json.Nodes;
using Projection.Actuarial.Curves;
using Projection.Actuarial.Plan;
using Projection.Actuarial.Reinsurance;
using Projection.Actuarial.Solvency.Capital;
using Projection.Actuarial.Valuation;
using Projection.Engine.Cohorts;
using Projection.Modeling.Models;
using static Projection.Tests.Support.ModelBuilding;

namespace Projection.Engine.Tests;

public sealed class ReinsurerReferenceTests
{
    private const string Capital = "capital-and-balance-sheet";

    [Theory]
    [InlineData("at-priority")]
    [InlineData("one-year")]
    [InlineData("accident-year")]
    [InlineData("accounting-year")]
    public void A_stop_loss_s_recoveries_go_to_portfolios_cohorts_and_years(string id)
    {
        static (string Portfolio, int Cohort, int Year) Key(JsonNode? row) =>
            ((string)row!["portfolio"]!, (int)row["cover_year"]! - 2009, (int)row["calendar_year"]! - 2009);
        var (inputs, expected, tolerance) = Case("stop-loss", id);
        var portfolios = inputs["payments"]!.AsArray().GroupBy(row => Key(row).Portfolio).ToList();
        var terms = Basis
            .Empty.With(Input.Type, (int)TreatyType.StopLoss)
            .With(Input.Basis, (string?)inputs["basis"] == "accident_year" ? 0 : 1)
            .With(Input.RecoveryKey, (int)RecoveryKey.Claims)
            .With(Input.StopLossUnit, (int)StopLossUnit.Amount)
            .With(Input.StopLossBase, (int)StopLossBase.Paid)
            .With(Input.Priority, (double)inputs["priority"]!)
            .With(Input.Limit, (double)inputs["annual_limit"]!)
            .With(Input.TermLimit, (double)inputs["term_limit"]!);

        var cessions = Treaty
            .Cede(
                Timeline.Constant(terms),
                portfolios.ConvertAll(payments =>
                {
                    var claims = ClaimsLedger.Empty(4, 2);
                    payments
                        .ToList()
                        .ForEach(row =>
                            claims.PaidByAge(Key(row).Cohort)[Key(row).Year - Key(row).Cohort] = (double)row!["paid"]!
                        );
                    return new CoveredSegment(
                        Timeline.Constant(Basis.Empty),
                        Timeline.Constant(new SegmentLedger(Figures.OfSegment(5), claims, [], [], [])),
                        []
                    );
                })
            )
            .Final.Cessions;

        var recoveries = expected.AsArray().ToDictionary(Key, row => (double)row!["recovery"]!);
        foreach (
            var (s, cohort, year) in from s in Enumerable.Range(0, portfolios.Count)
            from cohort in Enumerable.Range(1, 3)
            from year in Enumerable.Range(1, 4)
            select (s, cohort, year)
        )
        {
            Near.Equal(
                recoveries.GetValueOrDefault((portfolios[s].Key, cohort, year)),
                cessions[s].Claims.Paid(cohort, year),
                $"{portfolios[s].Key} {cohort} {year}",
                absolute: tolerance
            );
        }
    }

    [Fact]
    public void The_stresses_give_the_published_combined_ratios()
    {
        var model = ReinsurerCompany
            .Model.Scenario("losses", "central", Change("loss_ratio", Operation.Multiply, 1.5))
            .Scenario(
                "expenses",
                "central",
                Change("cover_year_expense", Operation.Add, 886235.5),
                Change("flat_premium", Operation.Multiply, 2, 2027, null, "stop_loss")
            )
            .Scenario(
                "once",
                "central",
                Change("loss_ratio", Operation.Multiply, 4, 2028, 2028, "A"),
                Change("limit", Operation.Set, 0)
            );
        var results = PlainRun.Of(model).Scenarios.ToDictionary(result => result.Name);
        double[] Ratios(string scenario, string portfolio, string name) =>
            [
                .. Enumerable
                    .Range(1, 8)
                    .Select(year =>
                        CohortLines
                            .Drivers.Single(line => line.Name == name)
                            .Value(results[scenario].Find($"co/{portfolio}")!.Figures, year)
                    ),
            ];
        var losses = Case("stress-tests", "loss-ratios-plus-50-gross");
        var expenses = Case("stress-tests", "expenses-doubled");
        var once = Repository.Case("reinsurer/stress-tests.json", "one-off-A-2015")["expected"]!;

        foreach (var portfolio in (string[])["A", "B", "C", "D"])
        {
            Near.Equal(
                losses.Expected[portfolio].Numbers(),
                Ratios("losses", portfolio, "gross_combined_ratio"),
                portfolio,
                absolute: losses.Tolerance
            );
            Near.Equal(
                expenses.Expected["gross"]![portfolio].Numbers(),
                Ratios("expenses", portfolio, "gross_combined_ratio"),
                portfolio,
                absolute: expenses.Tolerance
            );
            Near.Equal(
                expenses.Expected["net"]![portfolio].Numbers(),
                Ratios("expenses", portfolio, "net_loss_and_gross_expense_ratio"),
                portfolio,
                absolute: expenses.Tolerance
            );
        }

        Near.Equal(
            (double)once["ultimate"]!,
            results["once"].Find("co/A")!.Figures[Figure.UltimateClaims, 3],
            absolute: 1
        );
        Near.Equal(
            [(double)once["gross_combined"]!, (double)once["net_combined_before_recoveries"]!],
            [
                Ratios("once", "A", "gross_combined_ratio")[2],
                Ratios("once", "A", "net_loss_and_gross_expense_ratio")[2],
            ],
            absolute: 0.005
        );
    }

    [Fact]
    public void The_catastrophe_tail_follows_the_next_year_s_premium_and_reserve_risk()
    {
        var (inputs, expected, tolerance) = Case(Capital, "catastrophe-tail");
        var drivers = inputs["premium_reserve_2013_to_2020"].Numbers();
        var ratio = Proxies.Ratio((double)inputs["catastrophe_2012"]!, drivers[0]);
        var tail = drivers.Select(next => Proxies.Following(ratio, next));

        Near.Equal(expected["catastrophe"].Numbers(), [.. tail], absolute: tolerance);
    }

    [Fact]
    public void Deferred_tax_absorbs_up_to_its_liability_and_never_adds_to_the_SCR()
    {
        var (inputs, floored, tolerance) = Case(Capital, "tax-cap-floored");
        double[] Scrs(Func<double, double> liability) =>
            [
                .. inputs["bscr_plus_operational"]
                    .Numbers()
                    .Zip(inputs["deferred_tax_liability"].Numbers(), (loss, owed) =>
                        loss
                        + LossAbsorption
                            .DeferredTaxes(loss, new((double)inputs["tax_rate"]!, liability(owed)))
                            .Adjustment
                    ),
            ];
        var published = Case(Capital, "tax-cap").Expected;

        Near.Equal(floored["scr"].Numbers(), Scrs(owed => owed), absolute: tolerance);
        Near.Equal(published["scr_uncapped"].Numbers(), Scrs(_ => 1e9), absolute: tolerance);
        Near.Equal(
            published["scr_capped_without_floor"].Numbers(),
            [
                .. Scrs(owed => owed)
                    .Zip(inputs["deferred_tax_liability"].Numbers(), (scr, owed) => scr - Math.Min(0, owed)),
            ],
            absolute: tolerance
        );
    }

    /// <summary>The source grows the first half of a year by the root of 1 + f / 2.</summary>
    [Fact]
    public void The_first_years_net_premium_is_what_the_published_deposits_receive()
    {
        var (inputs, expected, tolerance) = Case(Capital, "deposit-opening");
        var received = (double)expected["balance"]! - (double)inputs["deposits"]!;
        Near.Equal(received, ReinsurerCompany.Model.Project()[Figure.NetEarnedPremium, 1], absolute: tolerance);
    }

    [Theory]
    [InlineData("balance-sheet-run-off")]
    [InlineData("balance-sheet-going-concern")]
    [InlineData("balance-sheet-loss-ratios-plus-50")]
    public void The_published_balance_sheets_give_their_surplus_and_coverage(string id)
    {
        var (inputs, expected, tolerance) = Case(Capital, id);
        var figures = Figures.OfEntity(9);
        Array.Clear(figures.Values);
        for (var t = 0; t < figures.Years; t++)
        {
            var now = figures.Year(t);
            now[Figure.InvestmentsMarketValue] = inputs["assets"].Numbers()[t];
            now[Figure.BestEstimate] = inputs["technical_provisions"].Numbers()[t];
            now[Figure.OtherLiabilities] = inputs["other_liabilities"].Numbers()[t];
            now[Figure.DeferredTaxLiabilities] = inputs["deferred_tax_liability"].Numbers()[t];
            new EconomicBalanceSheet(default, Intangibles: 0, TaxAssets: 0, now[Figure.DeferredTaxLiabilities]).WriteTo(
                now
            );
            now[Figure.EligibleOwnFunds] = now[Figure.ExcessOfAssets];
            now[Figure.Scr] = inputs["scr"].Numbers()[t];
            now[Figure.Mcr] = (double)inputs["mcr"]!;
        }

        foreach (
            var (name, line) in new[]
            {
                ("own_funds", "eligible_own_funds"),
                ("required_capital", "required_capital"),
                ("free_surplus", "required_capital_surplus"),
                ("coverage", "required_capital_ratio"),
            }
        )
        {
            Near.Equal(
                expected[name].Numbers(),
                [
                    .. Enumerable
                        .Range(0, 9)
                        .Select(t => CohortLines.OfView.Single(one => one.Name == line).Value(figures, t)),
                ],
                name,
                absolute: name == "coverage" ? 0.005 : tolerance
            );
        }
    }

    /// <summary>The source judges convergence on the one-year forward rate, to three basis points.</summary>
    [Fact]
    public void The_curve_its_alpha_and_its_later_curves_are_reproduced()
    {
        var fit = Case("curves", "smith-wilson");
        var alpha = Case("curves", "alpha");
        var later = Case("curves", "future-curves");

        var curve = SmithWilson.FitZeroRates(
            fit.Inputs["maturities"].Numbers(),
            fit.Inputs["zero_rates"].Numbers(),
            0.042,
            30,
            trial => Math.Abs((trial.Discount(29) / trial.Discount(30)) - 1.042) <= 0.0003
        );

        Near.Equal((double)alpha.Expected["alpha"]!, curve.Alpha, absolute: alpha.Tolerance);
        Near.Equal(
            fit.Expected["zero_rates"].Numbers(),
            [.. Enumerable.Range(1, 135).Select(curve.ToYieldCurve(135).Spot)],
            absolute: fit.Tolerance
        );
        foreach (var years in (int[])[1, 2])
        {
            Near.Equal(
                later.Expected[$"{2012 + years}"].Numbers(),
                [
                    .. Enumerable
                        .Range(1, 8)
                        .Select(YieldCurve.FromSpotRates(later.Inputs["spot"].Numbers()).RollForward(years).Spot),
                ],
                absolute: later.Tolerance
            );
        }
    }

    private static (JsonNode Inputs, JsonNode Expected, double Tolerance) Case(string file, string id)
    {
        var found = Repository.Case($"reinsurer/{file}.json", id);
        return (found["inputs"]!, found["expected"]!, (double)found["tolerance"]!["absolute"]!);
    }
}
