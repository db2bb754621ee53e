using Projection.Actuarial.Curves;
using Projection.Actuarial.Loans;
using Projection.Actuarial.Plan;
using Projection.Actuarial.Solvency.Capital;
using Projection.Actuarial.Solvency.Counterparty;
using Projection.Actuarial.Solvency.Underwriting;

namespace Projection.Actuarial.Valuation;

/// <summary>The charges of the life module and of health similar to life.</summary>
internal readonly record struct LoanModules(LoanCharges Life, LoanCharges Health)
{
    public static LoanModules Sum(IEnumerable<LoanModules> parts) =>
        parts.Aggregate(default(LoanModules), (sum, part) => new(sum.Life + part.Life, sum.Health + part.Health));
}

/// <summary>The underwriting risk of an entity's loans at a year end, and the risk margin of their run-off.</summary>
internal sealed class LoanCapital
{
    private readonly YearEnd at;
    private readonly Provisions provisions;
    private readonly int[] books;

    private LoanCapital(YearEnd at, Provisions provisions, int[] books)
    {
        (this.at, this.provisions, this.books) = (at, provisions, books);
        var (net, gross) = (
            Charges(at.Curves.Discounting, 0, gross: false),
            Charges(at.Curves.Discounting, 0, gross: true)
        );
        (Total, BySegment) = (LoanModules.Sum(net), new LoanModules[provisions.Outlooks.Length]);
        Mitigation = Mitigations(net, gross);
        for (var b = 0; b < books.Length; b++)
        {
            BySegment[books[b]] = net[b];
        }
    }

    /// <summary>Each shock is summed over the segments before the worst lapse shock is chosen.</summary>
    public LoanModules Total { get; }

    public LoanModules[] BySegment { get; }

    /// <summary>By reinsurer (Article 196).</summary>
    public double[] Mitigation { get; }

    /// <summary>Null for an entity without loans.</summary>
    public static LoanCapital? Of(YearEnd at, Provisions provisions) =>
        Array.Exists(provisions.Outlooks, outlook => outlook.Life is not null)
            ? new(
                at,
                provisions,
                [.. provisions.Outlooks.Index().Where(x => x.Item.Life is not null).Select(x => x.Index)]
            )
            : null;

    /// <summary>The gross premium of an entity's loans in a year; year -1 is that before the last closed one.</summary>
    public static double Premium(EntitySetup entity, int year)
    {
        var sum = 0.0;
        foreach (var segment in entity.Segments)
        {
            var earned = segment.Position.Loans is null
                ? 0
                : segment.Position.Accounts[Figure.EarnedPremium, Math.Max(0, year)];
            sum +=
                year < 0 && segment.Position.Loans is not null
                    ? segment.Basis.Or(Input.PriorEarnedPremium, earned)
                    : earned;
        }

        return sum;
    }

    public static LifeCharges With(LifeCharges annuities, LoanCharges loans) =>
        loans.SubModules() with
        {
            Longevity = annuities.Longevity + loans[LoanRisk.Longevity],
            Expense = annuities.Expense + loans[LoanRisk.Expense],
            Revision = annuities.Revision,
        };

    /// <summary>Each segment's Euler share of a module, annuities aside, and then that of the annuities.</summary>
    public (double[] Segments, double Annuities) Shares(bool health, LifeCharges annuities)
    {
        var total = health ? Total.Health : Total.Life;
        var (all, matrices) = (With(annuities, total), at.Rules.Block<UnderwritingRules>());
        var (matrix, slopes) = (health ? matrices.HealthSlt : matrices.Life, new double[7]);
        double[] charges =
        [
            all.Mortality,
            all.Longevity,
            all.Disability,
            all.Expense,
            all.Revision,
            all.Lapse,
            all.Catastrophe,
        ];
        matrix.Gradient(charges.AsSpan(0, matrix.Size), slopes);
        var lapse = new[] { LoanRisk.MassLapse, LoanRisk.LapseUp, LoanRisk.LapseDown }.MaxBy(total.Rise);
        (LoanRisk Risk, int Place)[] places =
        [
            (LoanRisk.Mortality, 0),
            (LoanRisk.Longevity, 1),
            (LoanRisk.Morbidity, 2),
            (LoanRisk.Expense, 3),
            (lapse, 5),
            (LoanRisk.Catastrophe, 6),
        ];
        return (
            Array.ConvertAll(BySegment, own =>
                places.Sum(x => total[x.Risk] > 0 ? slopes[x.Place] * (health ? own.Health : own.Life).Rise(x.Risk) : 0)
            ),
            (slopes[1] * annuities.Longevity) + (slopes[3] * annuities.Expense) + (slopes[4] * annuities.Revision)
        );
    }

    /// <summary>
    /// The margin of an undertaking that takes over the loans alone: underwriting risk from shocks at every date, default of their
    /// reinsurers, and operational risk. A segment's two modules weigh in it as their own discounted charges.
    /// </summary>
    public (double Margin, (double Life, double Health)[] Weights) RiskMargin()
    {
        var (rules, curve, years) = (at.Rules, at.Curves.Basic, books.Max(s => Outlook(s).Years));
        double[] gross = new double[years],
            premiums = [Premium(at.Entity, at.Year - 1), Premium(at.Entity, at.Year), .. new double[years]];
        var ceded = Array.ConvertAll(Mitigation, _ => new double[years]);
        foreach (var s in books)
        {
            Flows.Add(gross, Outlook(s).Life.Gross);
            Flows.Add(gross, Outlook(s).Health.Gross);
            Flows.Add(premiums.AsSpan(2), Outlook(s).Premiums);
            Outlook(s).AddCededFlowsTo(ceded[at.Entity.Segments[s].Debtors[0].Reinsurer]);
        }

        var (bestEstimates, recoverables) = (
            Flows.RunOff(gross, curve, years),
            Array.ConvertAll(ceded, flows => Flows.RunOff(flows, curve, years))
        );
        var (requirements, weights) = (new double[years], new (double Life, double Health)[BySegment.Length]);
        for (var k = 0; k < years; k++)
        {
            var net = Charges(curve, k, gross: false);
            var ((life, health), mitigation) = (
                Modules(LoanModules.Sum(net)),
                Mitigations(net, Charges(curve, k, gross: true))
            );
            Type1Exposure[] owed =
            [
                .. mitigation.Select(
                    (effect, r) =>
                        new Type1Exposure(
                            r,
                            provisions.DefaultProbabilities[r],
                            at.Entity.Reinsurers[r].Loss(rules, recoverables[r][k], effect)
                        )
                ),
            ];
            var bscr = new ReferenceCharges(
                Life: life,
                HealthSlt: health,
                Default: DefaultRisk.Type1(rules, owed).Charge
            ).Bscr(rules);
            requirements[k] =
                bscr
                + OperationalRisk.Charge(
                    rules,
                    new(
                        LifePremium: premiums[k + 1],
                        PreviousLifePremium: premiums[k],
                        LifeProvisions: bestEstimates[k]
                    ),
                    bscr
                );
            for (var b = 0; b < books.Length; b++)
            {
                var (own, discount) = (Modules(net[b]), curve.Discount(k + 1));
                weights[books[b]] = (
                    weights[books[b]].Life + (own.Life * discount),
                    weights[books[b]].Health + (own.Health * discount)
                );
            }
        }

        return (Solvency.Capital.RiskMargin.FromRunOff(rules, requirements, curve.DiscountFactors[1..]), weights);
    }

    private LifeOutlook Outlook(int segment) => provisions.Outlooks[segment].Life!;

    private (double Life, double Health) Modules(LoanModules charges) =>
        (
            UnderwritingRisk.Life(at.Rules, charges.Life.SubModules()),
            UnderwritingRisk.HealthSlt(at.Rules, charges.Health.SubModules())
        );

    /// <summary>For each book, its charges so many years on.</summary>
    private LoanModules[] Charges(YieldCurve curve, int date, bool gross) => Array.ConvertAll(books, s =>
        {
            var outlook = Outlook(s);
            if (date >= outlook.Years)
            {
                return default;
            }

            var discounts = Array.ConvertAll(curve.MidYearFactors[date..outlook.Years].ToArray(), factor =>
                factor / curve.Discount(date)
            );
            LoanCharges Of(bool health) =>
                LoanCharges.At(
                    date,
                    health,
                    outlook.Shocks,
                    (health ? outlook.Health : outlook.Life).Expenses.AsSpan(date),
                    discounts,
                    at.Rules,
                    gross
                );
            return new LoanModules(Of(health: false), Of(health: true));
        });

    private double[] Mitigations(LoanModules[] net, LoanModules[] gross)
    {
        var with = Modules(LoanModules.Sum(net));
        return
        [
            .. at.Entity.Reinsurers.Select(
                (_, r) =>
                {
                    var without = Modules(
                        LoanModules.Sum(
                            books.Select((s, b) => at.Entity.Segments[s].Debtors[0].Reinsurer == r ? gross[b] : net[b])
                        )
                    );
                    return Math.Max(0, without.Life - with.Life + (without.Health - with.Health));
                }
            ),
        ];
    }
}
