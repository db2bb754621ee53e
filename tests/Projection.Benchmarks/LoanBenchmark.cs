using System.Diagnostics;
using Projection.Actuarial.Business.Loans;
using Projection.Actuarial.Curves;
using Projection.Actuarial.Solvency.Rules;

namespace Projection.Benchmarks;

/// <summary>
/// Books of distinct loan policies, on the yearly step with their shocks, on the monthly step, and simulated.
/// </summary>
internal sealed class LoanBenchmark : IBenchmark
{
    private static readonly ValueBasis Value = new(YieldCurve.Flat(0.025, 60), RuleSet.Current)
    {
        InvestmentYield = 0.02,
        TaxRate = 0.25,
    };

    public async IAsyncEnumerable<Measurement> RunAsync()
    {
        var basis = Basis();
        var policies = SampleBook.Policies(89_267, 1);
        foreach (
            var (what, method, target) in new[]
            {
                ("every opening shock", ScrProjection.Drivers, "under 1.5 s"),
                ("the exact SCR at every date", ScrProjection.Exact, "under 15 s"),
            }
        )
        {
            var (wall, cpu) = await TimeAsync(
                () =>
                    BookProfitability.Measure(policies, basis, Value with { ScrProjection = method }, Workload.Default),
                3
            );
            yield return new($"89,267 policies, {what}", wall, "s", target);
            yield return new("  of processor time", cpu, "s");
        }

        var byState = basis with { DisabilityReserving = DisabilityReserving.ByState };
        yield return new(
            "  with reserves by state, processor time",
            (await TimeAsync(() => BookProfitability.Measure(policies, byState, Value, Workload.Default), 1)).Cpu,
            "s"
        );

        var deathOnly = Array.ConvertAll(policies, policy =>
            policy with
            {
                Traits = PolicyTraits.DeathCover | (policy.Traits & (PolicyTraits.Smoker | PolicyTraits.Couple)),
                DisabledMonths = null,
            }
        );
        var months = deathOnly.Sum(policy => (double)policy.MonthsBefore(basis.DeathAgeLimit));
        yield return new(
            "Monthly step, death only",
            months
                / 1e6
                / (
                    await TimeAsync(() => MonthlyProjection.Run(deathOnly, basis, Workload.Default), 15, warmUps: 10)
                ).Cpu,
            "million policy-months per CPU second",
            "200 or more"
        );
        yield return new(
            "Monthly step, all covers, 89,267 policies",
            (await TimeAsync(() => MonthlyProjection.Run(policies, basis, Workload.Default), 1)).Wall,
            "s"
        );
        yield return new(
            "512 simulations of 89,267 lives",
            (
                await TimeAsync(
                    () => _ = new ClaimSimulation(policies, basis, new(), new double[42], 512, 1, Workload.Default),
                    1,
                    warmUps: 0
                )
            ).Wall,
            "s"
        );

        var million = SampleBook.Policies(1_000_000, 1);
        var tenth = million[..100_000];
        var small = await TimeAsync(() => BookProfitability.Measure(tenth, basis, Value, Workload.Default), 3, 0);
        var large = await TimeAsync(() => BookProfitability.Measure(million, basis, Value, Workload.Default), 1, 0);
        yield return new("1,000,000 policies, exact SCR", large.Wall, "s");
        yield return new("  over the time of 100,000", large.Wall / small.Wall, "times", "at most 12");
        yield return new("  over the processor time of 100,000", large.Cpu / small.Cpu, "times");
        yield return new(
            "  peak memory of the process",
            Process.GetCurrentProcess().PeakWorkingSet64 / 1e6,
            "MB",
            "under 1,000"
        );
    }

    private static async Task<(double Wall, double Cpu)> TimeAsync(Action action, int runs, int warmUps = 1)
    {
        for (var run = 0; run < warmUps; run++)
        {
            action();
        }

        var before = Environment.CpuUsage.TotalTime;
        var wall = await Timing.MedianAsync(action, runs, 0);
        return (wall / 1000, (Environment.CpuUsage.TotalTime - before).TotalSeconds / runs);
    }

    private static LoanBasis Basis()
    {
        var law = PersistenceLaw.Merging(new(SampleBook.Incapacity, SampleBook.Transitions, SampleBook.Invalidity));
        return new()
        {
            Mortality = SampleBook.Mortality.Times(0.3),
            ReservingMortality = SampleBook.Mortality.Times(0.4),
            Incidence = SampleBook.Incidence,
            ReservingIncidence = SampleBook.Incidence,
            Persistence = law.ToPower(1.2),
            ReservingPersistence = law,
            Lapse = SampleBook.Lapse,
            Selection = SampleBook.Selection,
            AccidentalShare = SampleBook.AccidentalShare,
            Unemployment = 0.03,
            UnemploymentExitRate = 0.1,
            DeathTariff = SampleBook.DeathTariff,
            DisabilityTariff = SampleBook.DisabilityTariff,
            UnemploymentTariff = 0.002,
            Deformation = SampleBook.Deformation,
            RatingFactors = new(SampleBook.RatingFactors),
            ExpenseLoading = 0.35,
            FirstYearCommission = 0.5,
            LaterCommission = 0.08,
            AdminRate = 0.02,
            IbnrShare = 0.18,
            TechnicalRate = 0.01,
            Reinsurance = new()
            {
                Retention = 300_000,
                Capacity = 4_000_000,
                Commission = 0.3,
            },
        };
    }
}
