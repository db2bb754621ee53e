using Projection.Actuarial.Business.Loans;
using Projection.Actuarial.Statistics;

namespace Projection.Actuarial.Tests.Loans;

public class MonthlyAndSimulatedClaimTests
{
    private static readonly Tolerance Close = new(Relative: 1e-10, Absolute: 1e-7);

    [Theory]
    [InlineData(1e-4)]
    [InlineData(0.0199)]
    [InlineData(0.3)]
    public void Twelve_monthly_rates_compound_to_the_yearly_one(double yearly) =>
        Assert.Equal(yearly, 1 - Math.Pow(1 - PolicyMonths.Monthly(yearly), 12), 2e-15);

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(4)]
    public void Monthly_death_flows_are_those_of_a_plain_loop(int seed)
    {
        var book = new GeneratedBook(seed, 40);
        var basis = book.Basis with
        {
            Incidence = 0,
            RatingFactors = RatingFactors.None,
            Deformation = [new(0, 1)],
            AgeShift = 0,
        };

        // With no incidence, a disability cover sends a policy down the general path and changes nothing.
        var policies = Array.ConvertAll(book.Policies, policy =>
            policy with
            {
                Traits = PolicyTraits.DeathCover | (policy.Traits & PolicyTraits.DisabilityCover),
                DisabledMonths = null,
            }
        );
        var flows = MonthlyProjection.Run(policies, basis, Workload.Default);
        var claims = new double[flows.Months];
        var premiums = new double[flows.Months];
        foreach (var policy in policies)
        {
            var inForce = policy.Count * policy.InsuredShare;
            for (var n = 0; n < Math.Min(policy.RemainingMonths, 12 * (85 - policy.Age)); n++)
            {
                var age = policy.Age + (n / 12);
                var year = (n / 12) + 1;
                var seniority = (policy.ElapsedMonths + n) / 12;
                var loaded = 1 + policy.MortalityLoading;
                var surviving = Math.Pow(
                    1
                        - Math.Min(
                            1,
                            basis.Mortality[policy.Sex][age]
                                * loaded
                                * basis.Selection[seniority]
                                * basis.MortalityFactor[year]
                        ),
                    1.0 / 12
                );
                var balance = policy.Loan.Balance((policy.ElapsedMonths + n) * policy.Loan.PaymentsPerYear / 12);
                claims[n] += inForce * balance * (1 - surviving);
                premiums[n] +=
                    inForce
                    * (basis.PremiumBasis == PremiumBasis.Initial ? policy.Loan.Capital : balance)
                    * basis.DeathTariff[age]
                    * loaded
                    * policy.DeathTariffFactor
                    * basis.TariffFactor[year]
                    * basis.Loading
                    / 12;
                inForce *=
                    surviving * Math.Pow(1 - Math.Min(1, basis.Lapse[seniority] * basis.LapseFactor[year]), 1.0 / 12);
            }
        }

        Close.All(
            claims,
            Enumerable.Range(1, flows.Months).Select(month => flows[Cover.Death, MonthlyLine.Paid, month])
        );
        Close.All(
            premiums,
            Enumerable.Range(1, flows.Months).Select(month => flows[Cover.Death, MonthlyLine.Premium, month])
        );
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(6)]
    public void Simulated_gross_claims_converge_to_the_monthly_ones(int seed)
    {
        var book = new GeneratedBook(seed, 40, longestTerm: 144);

        // Without deaths to pay, the far smaller claims in instalments are tested on their own.
        foreach (
            var policies in new[]
            {
                book.Policies,
                Array.ConvertAll(book.Policies, policy =>
                    policy with
                    {
                        Traits = policy.Traits & ~(PolicyTraits.DeathCover | PolicyTraits.AccidentalCover),
                    }
                ),
            }
        )
        {
            var flows = MonthlyProjection.Run(policies, book.Basis, Workload.Default);
            var simulation = new ClaimSimulation(
                policies,
                book.Basis,
                new(),
                new double[12],
                20_000,
                seed,
                Workload.Default
            );
            foreach (var year in new int?[] { 1, 2, 4, null })
            {
                var expected = Enumerable
                    .Range(year ?? 1, year is null ? 12 : 1)
                    .Sum(each => LoanLines.Covers.Sum(cover => flows.InYear(cover, MonthlyLine.Incurred, each)));
                var simulated = SimulatedDistribution.FromSample(
                    simulation.ByPath(SimulatedLine.GrossClaims, year),
                    []
                );
                Assert.Equal(expected, simulated.Mean, 4 * simulated.StandardDeviation / Math.Sqrt(simulation.Paths));
            }
        }
    }

    [Fact]
    public void Monthly_claims_are_all_paid_and_are_near_the_yearly_ones()
    {
        var policies = Array.ConvertAll(SampleBook.Policies(300, 1), policy => policy with { DisabledMonths = null });
        var basis = new LoanBasis
        {
            Mortality = SampleBook.Mortality.Times(0.3),
            Incidence = SampleBook.Incidence,
            Persistence = GeneratedBook.Merged,
            Lapse = 0.08,
            Unemployment = 0.03,
            UnemploymentExitRate = 0.1,
        };
        var monthly = MonthlyProjection.Run(policies, basis, Workload.Default);
        var yearly = BookProfitability.Measure(policies, basis, GeneratedBook.Value, Workload.Default).Accounts;
        foreach (var cover in LoanLines.Covers)
        {
            double Lifetime(MonthlyLine line) =>
                Enumerable.Range(1, monthly.Months).Sum(month => monthly[cover, line, month]);
            Close.Equal(Lifetime(MonthlyLine.Incurred), Lifetime(MonthlyLine.Paid));
            Assert.InRange(Lifetime(MonthlyLine.Paid) / yearly.Series(cover, LoanLine.Paid).Sum(), 0.95, 1.05);
        }
    }

    [Fact]
    public void Certain_deaths_go_through_every_treaty_in_turn()
    {
        // Ten deaths of 1,000, half ceded. The layer takes 200 of each 500: 2,000 less 300, capped at 8 limits. The
        // stop loss takes 3,400 above 3,000.
        LoanPolicy[] policies = [new(Sex.Male, 40, 0, new(LoanType.Bullet, 1000, 0, 12)) { Count = 10 }];
        var cover = new NonProportionalCover
        {
            Retention = 250,
            Limit = 200,
            AggregateDeductible = 300,
            Reinstatements = 7,
            StopLossPriority = 1.2,
            StopLossLimit = 0.5,
        };
        var simulation = new ClaimSimulation(
            policies,
            new()
            {
                Mortality = 1,
                Reinsurance = new() { Quota = 0.5 },
            },
            cover,
            [2500],
            3,
            1,
            Workload.Default
        );
        Assert.Equal(
            [10_000, 5000, 1600, 400, 3000],
            Enum.GetValues<SimulatedLine>().Select(line => simulation.ByPath(line, 1)[2])
        );
    }

    [Fact]
    public void A_path_does_not_depend_on_threads_or_on_the_number_of_paths()
    {
        var book = new GeneratedBook(2, 20);
        double[] Run(int paths, int threads) =>
            new ClaimSimulation(
                book.Policies,
                book.Basis,
                new(),
                new double[42],
                paths,
                5,
                new(Threads: threads)
            ).ByPath(SimulatedLine.NetClaims, null);
        Assert.Equal(Run(301, 1), Run(900, 3)[..301]);
    }
}
