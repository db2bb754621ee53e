using Projection.Actuarial.Business.Loans;
using Projection.Actuarial.Solvency.Underwriting;
using static Projection.Actuarial.Business.Loans.LoanLine;

namespace Projection.Actuarial.Tests.Loans;

public class LoanPropertyTests
{
    private static readonly Tolerance Close = new(Relative: 1e-9, Absolute: 1e-6);
    private static readonly ValueBasis Value = GeneratedBook.Value;

    public static TheoryData<int> Seeds => [.. Enumerable.Range(1, 40)];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void The_tuned_kernel_has_the_accounts_of_the_plain_formulas(int seed)
    {
        var book = new GeneratedBook(seed, 8);
        var run = BookProfitability.Measure(book.Policies, book.Basis, Value, Workload.Default);
        var plain = Array.ConvertAll(book.Policies, policy => new PlainPolicy(policy, book.Basis));
        Assert.Empty(book.Policies.SelectMany(PolicyCheck.Faults));
        foreach (
            var (cover, p) in LoanLines.Covers.SelectMany(cover =>
                Enumerable.Range(1, run.Years).Select(year => (cover, year))
            )
        )
        {
            void Same(LoanLine line, Func<PlainPolicy, double> value) =>
                Close.Equal(
                    plain.Select((one, i) => book.Policies[i].Count * value(one)).Sum(),
                    run.Accounts[cover, line, p]
                );
            Same(Premium, one => one.Premium(cover, p));
            Same(Incurred, one => one.Incurred(cover, p));
            Same(Paid, one => one.Paid(cover, p, _ => 1));
            Same(Expenses, one => one.Expenses(cover, p));
            Same(ClaimsReserve, one =>
                one.Reserve(cover, p, _ => 1)
                * (cover != Cover.Death && book.Basis.ReserveHandling == ReserveHandling.Loading ? 1.01 : 1)
            );
            Same(CededClaimsReserve, one => one.Reserve(cover, p, one.Kappa));
            Same(IncreasingRiskReserve, one => one.IncreasingRiskReserve(cover, p));
            Same(CededIncreasingRiskReserve, one => one.IncreasingRiskReserve(cover, p) * one.Kappa(p + 1));
            Same(GrossOutgo, one => one.GrossOutgo(cover, p));
            Same(NetOutgo, one => one.NetOutgo(cover, p));
        }
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void The_tuned_kernel_has_the_shocks_of_the_plain_formulas(int seed)
    {
        var book = new GeneratedBook(seed, 4, longestTerm: seed % 10 == 0 ? 300 : 120);
        var run = BookProfitability.Measure(book.Policies, book.Basis, Value, Workload.Default);
        var central = Array.ConvertAll(book.Policies, policy => new PlainPolicy(policy, book.Basis));
        foreach (
            var (shock, date) in Enum.GetValues<LifeShock>()[1..]
                .SelectMany(shock => Enumerable.Range(0, run.Years).Select(date => (shock, date)))
        )
        {
            var shocked = Array.ConvertAll(book.Policies, policy => new PlainPolicy(policy, book.Basis, shock, date));
            double Rise(Cover cover, int i) =>
                book.Policies[i].Count
                * Enumerable
                    .Range(date + 1, run.Years - date)
                    .Sum(p =>
                        (shocked[i].NetOutgo(cover, p) - central[i].NetOutgo(cover, p))
                        * Value.Curve.Discount(p - 1 + book.Basis.FlowTiming)
                        / Value.Curve.Discount(date)
                    );
            double Charge(Cover cover) =>
                central
                    .Select((_, i) => Rise(cover, i))
                    .Sum(rise =>
                        book.Basis.ShockScope == ShockScope.Policy && shock != LifeShock.Morbidity
                            ? Math.Max(0, rise)
                            : rise
                    );
            var risk = Enum.Parse<LifeRisk>($"{shock}");
            Close.Equal(shock == LifeShock.Morbidity ? 0 : Charge(Cover.Death), run.Scr[date].LifeCharges.Rise(risk));
            Close.Equal(
                shock == LifeShock.Catastrophe ? 0 : Charge(Cover.Disability) + Charge(Cover.Unemployment),
                run.Scr[date].HealthCharges.Rise(risk)
            );
        }
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Reserves_end_at_zero_and_lifetime_totals_add_up(int seed)
    {
        var book = new GeneratedBook(seed, 60);
        var basis = book.Basis with { ProfitSharingRate = 0.5 };
        var accounts = BookProfitability
            .Measure(book.Policies, basis, Value with { Opening = new(1000, 20_000, 300, 4000) }, Workload.Default)
            .Accounts;
        foreach (var cover in LoanLines.Covers)
        {
            double Lifetime(LoanLine line) => accounts.Series(cover, line).Sum();
            Assert.Equal(0, LoanAccounts.GrossReserves(accounts, cover, accounts.Years));
            Assert.Equal(0, LoanAccounts.NetReserves(accounts, cover, accounts.Years));
            Close.Equal(Lifetime(Incurred) + Lifetime(PaidOnOpeningClaims), Lifetime(Paid));
            Close.Equal(
                Lifetime(CededIncurred) + (basis.Reinsurance.OpeningShare * Lifetime(PaidOnOpeningClaims)),
                Lifetime(CededPaid)
            );
            Close.Equal(
                Lifetime(FinancialResult) - Lifetime(NetOutgo) + LoanAccounts.NetReserves(accounts, cover, 0),
                Lifetime(TechnicalResult)
            );
        }

        Assert.Equal(1000, accounts.Series(Cover.Death, PaidOnOpeningClaims).Sum());
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void States_add_up_to_the_number_of_borrowers(int seed)
    {
        // Rates that take more than everybody in a year are floored, and then the states cannot add up.
        var book = new GeneratedBook(seed, 60);
        var basis = book.Basis with
        {
            Mortality = SampleBook.Mortality.Times(0.3),
            Incidence = SampleBook.Incidence,
            Lapse = SampleBook.Lapse.Times(0.5),
            Persistence = GeneratedBook.Merged.ToPower(2),
        };
        var lines = BookProfitability.Measure(book.Policies, basis, Value, Workload.Default).Accounts;
        Assert.All(Enumerable.Range(0, lines.Years + 1), year =>
            Close.Equal(
                book.Policies.Sum(policy => policy.Count),
                Enum.GetValues<LoanState>()[..5].Sum(state => lines[state, year])
            )
        );
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Accounts_are_linear_in_the_counts_and_add_over_books(int seed)
    {
        var book = new GeneratedBook(seed, 20);
        LoanLines Accounts(IEnumerable<LoanPolicy> policies) =>
            BookProfitability.Measure([.. policies], book.Basis, Value, Workload.Default).Accounts;
        var whole = Accounts(book.Policies);
        var tripled = Accounts(book.Policies[..10].Select(policy => policy with { Count = 3 * policy.Count }));
        var rest = Accounts(book.Policies[10..]);
        foreach (
            var (line, year) in Enum.GetValues<LoanLine>()
                .SelectMany(line => Enumerable.Range(0, whole.Years + 1).Select(year => (line, year)))
        )
        {
            Close.Equal(
                whole.InYear(null, line, year),
                (tripled.InYear(null, line, year) / 3) + rest.InYear(null, line, year)
            );
        }
    }

    [Fact]
    public void The_bits_do_not_depend_on_batch_size_or_threads()
    {
        var policies = SampleBook.Policies(5300, 7);
        var basis = new GeneratedBook(3, 0).Basis;
        var run = new LoanRun(policies, basis, Value.Rules.Block<LifeShocks>(), Value.Curve);
        var first = run.Project(new(512, 1));
        var monthly = MonthlyProjection.Run(policies, basis, new(512, 1));
        foreach (var workload in new Workload[] { new(1024, 4), new(4096, 2), new(1 << 20, 1) })
        {
            var other = run.Project(workload);
            Assert.Equal(first.Lines.Values, other.Lines.Values);
            Assert.True(first.Shocks.Values.AsSpan().SequenceEqual(other.Shocks.Values));
            Assert.Equal(monthly.Values, MonthlyProjection.Run(policies, basis, workload).Values);
        }
    }

    [Fact]
    public void A_cancelled_run_stops() =>
        Assert.ThrowsAny<OperationCanceledException>(() =>
            BookProfitability.Measure(SampleBook.Policies(600, 1), new(), Value, new(Cancellation: new(canceled: true)))
        );

    [Fact]
    public void Reserves_by_state_add_up_to_the_merged_reserve_on_one_law()
    {
        var book = new GeneratedBook(5, 40);
        var basis = book.Basis with { Persistence = GeneratedBook.Merged, ReservingPersistence = GeneratedBook.Merged };
        var merged = Project(book.Policies, basis);
        var split = Project(book.Policies, basis with { DisabilityReserving = DisabilityReserving.ByState });
        Close.All(merged.Series(Cover.Disability, ClaimsReserve), split.Series(Cover.Disability, ClaimsReserve));
        Assert.InRange(split[Cover.Disability, InvalidityReserve, 2], 1, split[Cover.Disability, ClaimsReserve, 2] - 1);
    }

    [Fact]
    public void An_invalid_is_reserved_on_the_invalidity_table()
    {
        // Half stay in incapacity for 2 months and then recover; a quarter become invalid in the first month, for good.
        var law = PersistenceLaw.Merging(
            new(
                new(
                    40,
                    [
                        [100, 50, 50, 0],
                    ]
                ),
                new(
                    40,
                    [
                        [25, 0, 0],
                    ]
                ),
                new(
                    40,
                    [
                        [100, 100],
                    ]
                )
            )
        );
        var policy = new LoanPolicy(Sex.Male, 40, 0, new(LoanType.Annuity, 2400, 0, 24))
        {
            Traits = PolicyTraits.DisabilityCover,
            DeductibleDays = 0,
            DisabledMonths = 1,
        };
        var lines = Project(
            [policy],
            new()
            {
                Persistence = law,
                ReservingPersistence = law,
                DisabilityReserving = DisabilityReserving.ByState,
            }
        );
        Close.Equal(1.0 / 3, lines[LoanState.Invalid, 0]);
        Close.Equal(2400.0 / 3, lines[Cover.Disability, InvalidityReserve, 0]);
        Close.Equal((2400.0 / 3) + (100 * 2.0 / 3), lines[Cover.Disability, ClaimsReserve, 0]);
    }

    [Fact]
    public void The_lender_shares_a_profit_once_losses_are_made_good()
    {
        var lines = LoanLines.Empty(3);
        foreach (var (year, paid) in new[] { (1, 130.0), (2, 80), (3, 40) })
        {
            lines[Cover.Death, Premium, year] = 100;
            lines[Cover.Death, Paid, year] = paid;
        }

        LoanAccounts.Close(lines, new() { ProfitSharingRate = 0.8 }, 0);
        Assert.Equal([0, 0, 0.8 * (60 - 10)], lines.Series(null, ProfitSharing));
    }

    [Fact]
    public void A_policy_takes_one_factor_for_each_criterion()
    {
        var policy = new LoanPolicy(Sex.Male, 40, 0, new(LoanType.Annuity, 500_000, 0, 24))
        {
            Traits = PolicyTraits.Smoker,
            DeductibleDays = 120,
            Occupation = 3,
            DisabilityTariffFactor = 2,
        };
        var factors = new RatingFactors(SampleBook.RatingFactors).MultipliersFor(policy);
        Close.All(
            [1.5 * 1.15 * 0.95, 2 * 1.2 * 1.5 * 0.95, 1.6 * 1.2, 1.2 * 1.6, 0.8],
            [factors.DeathTariff, factors.DisabilityTariff, factors.Mortality, factors.Incidence, factors.Commission]
        );
    }

    private static LoanLines Project(LoanPolicy[] policies, LoanBasis basis) =>
        BookProfitability.Measure(policies, basis, Value, Workload.Default).Totals.Lines;
}
