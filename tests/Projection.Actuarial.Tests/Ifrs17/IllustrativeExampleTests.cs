using System.Globalization;
using System.Text.Json.Nodes;
using Projection.Actuarial.Ifrs17;
using Projection.Actuarial.Ifrs17.Measurement;

namespace Projection.Actuarial.Tests.Ifrs17;

public sealed class IllustrativeExampleTests
{
    private const string Examples = "ifrs17/illustrative-examples.json";

    [Theory]
    [InlineData("example-1a")]
    [InlineData("example-1b")]
    [InlineData("example-2a")]
    [InlineData("example-2b")]
    [InlineData("example-3a")]
    [InlineData("example-3b")]
    [InlineData("example-7")]
    [InlineData("example-8")]
    public void The_general_model_gives_the_figures_of_the_standard(string id)
    {
        var example = Repository.Case(Examples, id);
        var inputs = example["inputs"]!;
        var terms = Groups.Level(
            (double)inputs["premium"]!,
            inputs["expectedClaims"].Numbers()[0],
            3,
            (double)inputs["rate"]!
        ) with
        {
            AcquisitionCosts = (double?)inputs["acquisitionCosts"] ?? 0,
        };
        var years = new StatedGroup(
            terms,
            new(MeasurementModel.General) { DeferCsmFromReversal = (bool?)inputs["deferCsmFromReversal"] ?? false }
        )
        {
            RiskAdjustment = inputs["riskAdjustment"].Numbers(),
            InvestmentComponents = [.. Enumerable.Repeat((double?)inputs["investmentComponent"] ?? 0, 3)],
            Closings =
            [
                .. (inputs["events"]?.AsObject() ?? []).Select(year => new ClosingFacts(
                    int.Parse(year.Key, CultureInfo.InvariantCulture)
                )
                {
                    ClaimsPaid = (double?)year.Value!["actualClaims"],
                    FutureClaims = year.Value["futureClaims"].Numbers().Sum(),
                    RiskAdjustment = year.Value["riskAdjustment"]?.Numbers(),
                }),
            ],
        }
            .Measure()
            .Issued;

        Assert.Equal(3, years.Length);
        foreach (
            var (figures, tolerance) in new[]
            {
                (example["expected"]!, (double)example["tolerance"]!),
                (example["unrounded"]!, 1e-6),
            }
        )
        {
            var start = years[0][Movement.NewContracts];
            Matches(
                figures["initial"],
                tolerance,
                new()
                {
                    ["pvOutflows"] = start.CoverFlows + terms.Premium,
                    ["fulfilmentCashFlows"] = start.CoverFlows + start.CoverRisk,
                    ["csm"] = start.Csm,
                    ["loss"] = start.LossComponent,
                }
            );
            foreach (var (expected, year) in (figures["years"]?.AsArray() ?? []).Zip(years))
            {
                Matches(expected, tolerance, Figures(year));
            }
        }
    }

    [Fact]
    public void The_premium_allocation_approach_gives_the_figures_of_example_10()
    {
        var example = Repository.Case(Examples, "example-10");
        var periods = example["inputs"]!["periods"]!.AsArray();
        var terms = Groups.Level(1220, 900, 1, 0.05) with
        {
            Calendar = new(new(2021, 7, 1), new(2021, 12, 31), 2),
            CoverageEnd = new(2022, 4, 30),
            EarnedPattern = [0.6, 0.4],
            AcquisitionCosts = 20,
            RaRateLic = 0.06,
        };
        var group = new StatedGroup(
            terms,
            new(MeasurementModel.Paa)
            {
                PaaAccretion = false,
                DiscountClaims = false,
                ExpenseAcquisitionCosts = true,
            }
        )
        {
            Closings =
            [
                .. periods.Select(
                    (period, k) =>
                        new ClosingFacts(k + 1)
                        {
                            ClaimsPaid = (double)period!["claimsPaid"]!,
                            OutstandingClaims = (double)period["closingUnpaidClaims"]!,
                        }
                ),
            ],
        };

        Assert.Empty(group.Check());
        Assert.Equal(3, group.Measure().Issued.Length);
        Assert.All(example["expected"]!["periods"]!.AsArray().Zip(group.Measure().Issued), each =>
            Matches(each.First, 1e-9, Figures(each.Second))
        );
    }

    [Fact]
    public void Single_steps_match_the_published_illustrations()
    {
        static double Expected(string id, string name) =>
            (double)Repository.Case("ifrs17/worked-examples.json", id)["expected"]![name]!;

        // Worth 1,000 and 600 at date 0, of which 900 and 100 fall in the first period; the margin of 245 keeps 300 of
        // its 1,000 units.
        var curve = PeriodCurve.FromRates([0.002], CurveType.Spot, new(new(2020, 12, 31), new(2021, 12, 31)), 2);
        var estimate = new Estimate(
            [900, 100 * 1.002],
            [],
            [
                [100 * 1.002],
                [500 * 1.002 * 1.002],
            ],
            curve
        )
        {
            CsmUnits = [700, 300],
            PaaUnits = [700, 300],
            TimeUnits = [1, 1],
            RiskAdjustment = [155, 135],
        };
        var general = PeriodRoll.Accounts([estimate, estimate, estimate], new(MeasurementModel.General))[0];
        Assert.Equal(Expected("current-estimate-step", "closing"), general.Closing.CoverFlows, 1e-9);
        Assert.Equal(Expected("ra-step", "release"), -general[Movement.RiskRelease].Total);
        Assert.Equal(Expected("csm-step", "interest"), general[Movement.Finance].Csm, 1e-9);
        Assert.Equal(Expected("csm-step", "closing"), general.Closing.Csm, 1e-9);

        // The illustration takes revenue (70% of 1,000) and amortisation (20% of 500) without the interest that the
        // product adds to both.
        double Closing(Estimate flows) =>
            PeriodRoll
                .Accounts([flows, flows, flows], new(MeasurementModel.Paa) { PaaOnerousTest = false })[0]
                .Closing.RemainingCoverage;
        var closing =
            Closing(estimate)
            + Closing(estimate with { Premiums = [], Acquisition = [200, 300 * 1.002], PaaUnits = [200, 800] });
        Assert.Equal(Expected("paa-step", "closing") - (0.002 * (700 - 100)), closing, 1e-9);
    }

    private static void Matches(JsonNode? expected, double tolerance, Dictionary<string, double> actual) =>
        Assert.All(expected?.AsObject() ?? [], figure =>
            Assert.True(
                Math.Abs((double)figure.Value! - actual[figure.Key]) <= tolerance,
                $"{figure.Key} is {actual[figure.Key]}, not {figure.Value}"
            )
        );

    private static Dictionary<string, double> Figures(PeriodAccounts year) =>
        new()
        {
            ["financeOnCashFlows"] = year[Movement.Finance].CoverFlows,
            ["csmInterest"] = year[Movement.Finance].Csm,
            ["csmFutureService"] = year[Movement.EstimatesAdjustingCsm].Csm,
            ["csmRelease"] = -year[Movement.CsmRelease].Csm,
            ["lossOrReversal"] = year[Movement.LossesAndReversals].Total,
            ["lossComponentRatio"] =
                year[Movement.LossRelease].Total
                / (
                    year.Sum(Movement.ExpectedClaims, Movement.RiskRelease) + year[Movement.InvestmentComponents]
                ).RemainingCoverage,
            ["lossComponentRelease"] = -year[Movement.LossRelease].LossComponent,
            ["revenue"] = year.Revenue,
            ["serviceExpenses"] = year.ServiceExpenses,
            ["profit"] = year.Profit,
            ["pvFutureCashFlows"] = year.Closing.CoverFlows,
            ["riskAdjustment"] = year.Closing.CoverRisk,
            ["csm"] = year.Closing.Csm,
            ["lossComponent"] = year.Closing.LossComponent,
            ["liability"] = year.Closing.Total,
            ["lrcExcludingLoss"] = year.Closing.RemainingCoverage - year.Closing.LossComponent,
            ["lic"] = year.Closing.IncurredClaims,
        };
}
