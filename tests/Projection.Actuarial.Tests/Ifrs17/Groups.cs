using System.Globalization;
using System.Text.Json.Nodes;
using CsCheck;
using Projection.Actuarial.Ifrs17;
using Projection.Actuarial.Ifrs17.Measurement;

namespace Projection.Actuarial.Tests.Ifrs17;

/// <summary>Contract groups for tests: those of the reference cases, and random ones.</summary>
internal static class Groups
{
    public static Gen<ContractGroup> Any { get; } =
        from days in Gen.Int[1, 364]
        from closings in Gen.Int[0, 2].Select(power => 1 << power)
        from patterns in Gen.Select(Pattern(4), Pattern(6), Pattern(6))
        from amounts in Gen.Select(
            Gen.Double[10, 1e6],
            Gen.Double[0, 0.3],
            Gen.Double[0.15, 1.4],
            Gen.Double[0, 0.1],
            Gen.Double[0, 0.3]
        )
        from rates in Gen.Double[-0.01, 0.15].Array[1, 6]
        from choices in Gen.Select(
            Gen.Enum<CurveType>(),
            Gen.Enum<FlowTiming>(),
            Gen.Enum<FlowTiming>(),
            Gen.Enum<RaBase>(),
            Gen.Bool,
            Gen.Bool,
            Gen.Bool
        )
        let calendar = new ReportingCalendar(new DateOnly(2026, 12, 31).AddDays(-days), new(2026, 12, 31), closings)
        select new ContractGroup
        {
            Calendar = calendar,
            CoverageEnd = calendar
                .Closing(patterns.Item2.Length)
                .AddDays(patterns.Item2.Length == 1 ? 0 : -(days % 80)),
            Premium = amounts.Item1,
            AcquisitionCosts = amounts.Item1 * amounts.Item2,
            LossRatio = amounts.Item3,
            ExpenseRatio = amounts.Item4,
            RaRate = amounts.Item5,
            ReceivedPattern = patterns.Item1,
            EarnedPattern = patterns.Item2,
            ClaimPattern = patterns.Item3,
            Rates = rates,
            CurveType = choices.Item1,
            PremiumTiming = choices.Item2,
            ClaimTiming = choices.Item3,
            RaBase = choices.Item4,
            CsmUnits = choices.Item5 ? UnitBasis.Time : UnitBasis.Service,
            PaaUnits = choices.Item6 ? UnitBasis.Time : UnitBasis.Service,
            PaaAccretion = choices.Item7,
        };

    /// <summary>
    /// A group under either model, with any of the facts at its first closings, and sometimes reinsured.
    /// </summary>
    public static Gen<StatedGroup> Eventful { get; } =
        from terms in Any
        from choices in Gen.Select(Gen.Enum<MeasurementModel>(), Gen.Bool, Gen.Bool, Gen.Bool, Gen.Bool)
        from treaty in Gen.Double[0, 1].Array[4]
        from draws in Gen.Double[0, 2].Array[12].Array[0, 7]
        select new StatedGroup(
            terms,
            StatedGroup.PoliciesOf(terms, choices.Item1) with
            {
                OciOption = choices.Item2,
                DeferCsmFromReversal = choices.Item3,
            }
        )
        {
            Closings = [.. draws.Select((draw, k) => Facts(terms, k + 1, draw))],
            Reinsurance = choices.Item4 ? new(treaty[0], treaty[1], treaty[2] / 2, treaty[3] / 10) : null,
            InvestmentComponents = choices.Item5 ? terms.EarnedPattern.Times(terms.Premium / 50) : [],
        };

    public static DateOnly Day(this JsonNode? node) => DateOnly.Parse((string)node!, CultureInfo.InvariantCulture);

    public static ContractGroup Of(JsonNode inputs) =>
        new ContractGroup
        {
            Calendar = new(inputs["inception"].Day(), inputs["firstClosing"].Day()),
            CoverageEnd = inputs["coverageEnd"].Day(),
            Premium = (double)inputs["premium"]!,
            LossRatio = (double)inputs["lossRatio"]!,
            ReceivedPattern = inputs["receivedPattern"].Numbers(),
            EarnedPattern = inputs["earnedPattern"].Numbers(),
            ClaimPattern = inputs["claimPattern"].Numbers(),
            RaRate = (double)inputs["raRate"]!,
            Rates = inputs["rates"].Numbers(),
        }.Rescaled();

    /// <summary>
    /// Whole years of even cover, with the premium at the start and each year's claims paid at its end.
    /// </summary>
    public static ContractGroup Level(double premium, double yearlyClaims, int years, double rate) =>
        new()
        {
            Calendar = new(new(2020, 12, 31), new(2021, 12, 31)),
            CoverageEnd = new(2020 + years, 12, 31),
            Premium = premium,
            LossRatio = yearlyClaims * years / premium,
            ReceivedPattern = [1],
            EarnedPattern = [.. Enumerable.Repeat(1.0 / years, years)],
            ClaimPattern = [1],
            RaRate = 0,
            Rates = [rate],
        };

    private static Gen<double[]> Pattern(int longest) =>
        Gen.Double[0.01, 1].Array[1, longest].Select(shares => shares.Rescaled());

    private static ClosingFacts Facts(ContractGroup terms, int date, double[] draw)
    {
        double? Sometimes(int k, double scale) => draw[k] > 1 ? (draw[k] - 1) * scale : null;
        var knowsPrior = date > 1 && date <= terms.EarnedPattern.Length;
        return new(date)
        {
            PremiumReceived = Sometimes(0, terms.Premium / 8),
            AcquisitionPaid = Sometimes(1, terms.AcquisitionCosts / 8),
            ClaimsPaid = Sometimes(2, terms.Premium / 2),
            OutstandingClaims = Sometimes(3, terms.Premium / 2),
            PriorClaimsPaid = knowsPrior ? Sometimes(4, terms.Premium / 9) : null,
            PriorOutstandingClaims = knowsPrior ? Sometimes(5, terms.Premium / 9) : null,
            Premium = terms.Premium + Sometimes(6, terms.Premium / 3),
            LossRatio = date < terms.EarnedPattern.Length ? Sometimes(7, 1.6) : null,
            RaRate = Sometimes(8, 0.3),
            RaRateLic = Sometimes(9, 0.3),
            Rates = Sometimes(10, 0.1) is { } rate ? [rate, draw[11] / 20] : null,
        };
    }
}
