using System.Runtime.InteropServices;
using Projection.Actuarial.Plan;
using Projection.Engine.Results;
using Projection.Modeling.Catalogues;
using Projection.Modeling.Models;
using static Projection.Actuarial.Plan.Figure;

namespace Projection.Engine.Tests;

/// <summary>
/// What must hold of any model. A failure names its seed; PROJECTION_GENERATED_MODELS sets how many are tried.
/// </summary>
public sealed class GeneratedModelTests
{
    private const double Rounding = 1e-8;

    private static readonly Lazy<RunResults>[] Runs = Generate(quiet: false);
    private static readonly Lazy<RunResults>[] QuietRuns = Generate(quiet: true);

    [Fact]
    public void Both_balance_sheets_balance_and_the_bridge_joins_them() =>
        ForEveryEntity(
            (entity, year) =>
            {
                var now = entity.Figures.Year(year);
                Near.Equal(
                    now[TotalAssets],
                    now[TotalLiabilities] + now[Equity],
                    $"balance {year}",
                    absolute: Rounding
                );
                var bridge =
                    now[BridgeInvestments]
                    + now[BridgeProvisions]
                    + now[BridgeRecoverables]
                    + now[BridgeIntangibles]
                    - now[RiskMargin]
                    + now[DeferredTaxAssets]
                    - now[DeferredTaxLiabilities];
                Near.Equal(now[ExcessOfAssets], now[Equity] + bridge, $"bridge {year}", absolute: Rounding);
            }
        );

    [Fact]
    public void The_own_funds_movement_adds_up() =>
        ForEveryEntity(
            (entity, year) =>
            {
                if (year > 0)
                {
                    var figures = entity.Figures;
                    Near.Equal(
                        figures[OwnFunds, year] - figures[OwnFunds, year - 1],
                        Measures.Movement.Sum(line => figures[line.Figure, year]),
                        $"movement {year}",
                        absolute: Rounding
                    );
                }
            }
        );

    [Fact]
    public void Additive_measures_sum_to_their_parent_up_to_the_entity() =>
        ForEveryEntity(
            (entity, year) =>
            {
                var children = entity
                    .Nodes.Where(node => node.Kind is NodeKind.Level or NodeKind.Segment)
                    .ToLookup(node => new Node(node.Path, node.Kind).Parent);
                foreach (var parent in entity.Nodes.Where(node => children.Contains(node.Path)))
                {
                    foreach (var measure in Measures.All.Where(measure => measure.Aggregation == Aggregation.Sum))
                    {
                        var whole = parent.Figures[measure.Figure, year];
                        var sum = children[parent.Path].Sum(child => child.Figures[measure.Figure, year]);
                        Assert.True(
                            (double.IsNaN(whole) && double.IsNaN(sum)) || Math.Abs(whole - sum) < Rounding,
                            $"{measure.Name} of {parent.Path} in year {year}: {whole} against {sum}"
                        );
                    }
                }
            }
        );

    [Fact]
    public void Every_amount_of_a_plan_year_is_a_finite_number() =>
        ForEveryEntity(
            (entity, year) =>
            {
                foreach (var node in entity.Nodes)
                {
                    var amounts = Measures
                        .All.Where(measure =>
                            measure is { Unit: Unit.Amount, Figure: not NewBusinessPremium }
                            && node.Figures.Has(measure.Figure)
                        )
                        .Where(measure =>
                            entity.Details.Length > 0
                                ? measure.Figure is not (SolvencyOneMargin or GuaranteeFund)
                                : measure.Figure is not (McrNotionalLife or McrNotionalNonLife)
                        );
                    Assert.Empty(
                        amounts
                            .Where(measure => year > 0 && !double.IsFinite(node.Figures[measure.Figure, year]))
                            .Select(measure => $"{measure.Name} of {node.Path}")
                            .ToArray()
                    );
                }

                Assert.Equal(entity.Figures[Scr, year] > 0, double.IsFinite(entity.Figures[CoverageRatio, year]));
            }
        );

    [Fact]
    public void No_dividend_takes_coverage_below_its_floor() =>
        ForEveryEntity(
            (entity, year) =>
                Assert.True(
                    year == 0 || entity.Figures[DividendDeclared, year] == 0 || entity.Figures[CoverageRatio, year] >= 1
                )
        );

    [Fact]
    public void Without_a_shock_or_a_gap_nothing_departs_from_the_outlook() =>
        ForEveryRun(
            run =>
            {
                var figures = run.Scenarios[0].Entities[0].Figures;
                foreach (var line in (Figure[])[MovementExperience, MovementAssumptions, MovementMarket])
                {
                    Near.Equal(new double[figures.Years - 1], figures.Plan(line), $"{line}", absolute: Rounding);
                }
            },
            quiet: true
        );

    [Fact]
    public void Year_ends_before_a_change_is_known_equal_the_parent_s_to_the_bit() =>
        ForEveryRun(run =>
        {
            foreach (var (scenario, result) in run.Model.Scenarios.Zip(run.Scenarios).Skip(1))
            {
                var known = scenario.Definition.Changes.Min(change =>
                    (change.KnownFrom?.Year ?? change.From!.Value) - run.Settings.OpeningYear
                );
                var parent = run.Scenarios.Single(other => other.Name == scenario.Definition.Parent);
                foreach (var (mine, theirs) in result.Entities[0].Nodes.Zip(parent.Entities[0].Nodes))
                {
                    var years = Math.Min(known, mine.Figures.Years);
                    Assert.Equal(theirs.Figures.Take(years).Values, mine.Figures.Take(years).Values);
                }
            }
        });

    [Fact]
    public void Two_runs_give_the_same_bytes() =>
        ForEveryRun(run => Assert.Equal(Bytes(run), Bytes(PlainRun.Of(run.Model.Model))));

    private static IEnumerable<byte[]> Bytes(RunResults run) =>
        run
            .Scenarios.SelectMany(scenario => scenario.Entities)
            .SelectMany(entity => entity.Nodes)
            .Select(node => MemoryMarshal.AsBytes(node.Figures.Values.AsSpan()).ToArray());

    private static void ForEveryRun(Action<RunResults> check, bool quiet = false)
    {
        foreach (var (seed, run) in (quiet ? QuietRuns : Runs).Index())
        {
            var failure = Record.Exception(() => check(run.Value));
            Assert.True(failure is null, $"Seed {seed}: {failure}");
        }
    }

    private static Lazy<RunResults>[] Generate(bool quiet) =>
        [
            .. Enumerable
                .Range(
                    0,
                    int.TryParse(Environment.GetEnvironmentVariable("PROJECTION_GENERATED_MODELS"), out var count)
                        ? count
                        : 150
                )
                .Select(seed => new Lazy<RunResults>(() =>
                    PlainRun.Of(GeneratedModel.Of(seed, quiet, withLoans: seed % 5 == 4))
                )),
        ];

    private static void ForEveryEntity(Action<EntityResult, int> check) =>
        ForEveryRun(run =>
        {
            foreach (var entity in run.Scenarios.SelectMany(scenario => scenario.Entities))
            {
                for (var year = 0; year < entity.Figures.Years; year++)
                {
                    check(entity, year);
                }
            }
        });
}
