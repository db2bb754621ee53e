using Projection.Actuarial.Plan;
using Projection.Actuarial.Simulation;
using Projection.Actuarial.Solvency.Catastrophe;
using Projection.Modeling.Catalogues;
using Projection.Modeling.Checks;
using Projection.Modeling.Faults;
using Projection.Modeling.Models;

namespace Projection.Modeling.Resolution;

/// <summary>A random departure from the plan: a row of the table of risks that holds.</summary>
/// <param name="Change">Its assumption and nodes.</param>
internal sealed record Risk(TableRow Row, RiskLaw Law, BoundChange Change)
{
    private static readonly Dictionary<string, (Func<double, bool> Holds, string Range)> Parameters = new()
    {
        ["volatility"] = (x => x >= 0, "of 0 or more"),
        ["persistence"] = (x => x is >= 0 and <= 1, "from 0 to 1"),
        ["reversion"] = (x => x is >= 0 and <= 1, "from 0 to 1"),
        ["fade"] = (x => x is >= 0 and <= 1, "from 0 to 1"),
        ["node_correlation"] = (x => x is >= 0 and <= 1, "from 0 to 1"),
        ["probability"] = (x => x is >= 0 and <= 1, "from 0 to 1"),
        ["size"] = (x => x != 0, "other than 0"),
    };

    public string Name => Row.Text("name")!;

    public Assumption Assumption => Change.Assumption;

    public double Volatility { get; } = Row.Number("volatility") ?? 0;

    public double Persistence { get; } = Row.Number("persistence") ?? 0;

    public double Reversion { get; } = Row.Number("reversion") ?? 0;

    public double Fade { get; } = Row.Number("fade") ?? 1;

    public double NodeCorrelation { get; } =
        Row.Number("node_correlation") ?? (Change.Assumption.Input == Input.NamedLoss ? 0 : 1);

    public double Probability { get; } = Row.Number("probability") ?? 0;

    public double Size { get; } = Row.Number("size") ?? 0;

    /// <summary>Null unless it draws large claims or events.</summary>
    public LawInputs? Losses =>
        Assumption.Input switch
        {
            Input.NamedLoss => LawInputs.For(LossKind.SingleRisk),
            Input.NamedEvent => LawInputs.For(LossKind.Event),
            _ => null,
        };

    /// <summary>Whether the assumption is a rate of change x, so that a factor applies to 1 + x.</summary>
    public bool IsOnGrowth => Assumption is { Unit: Unit.Rate, Min: < 0 };

    /// <summary>Null after a fault.</summary>
    public static Risk? Bind(TableRow row, CompiledModel model, FaultList faults)
    {
        var law = Names.Parse<RiskLaw>(row.Text("law")!)!.Value;
        var errors = faults.Refusals;
        (string[] Needed, string[] Optional) columns = law switch
        {
            RiskLaw.Normal => (["volatility"], ["persistence", "reversion", "fade", "node_correlation"]),
            RiskLaw.Lognormal => (["volatility"], ["persistence", "fade", "node_correlation"]),
            RiskLaw.Jump => (["probability", "size"], ["persistence", "node_correlation"]),
            _ => ([], ["node_correlation"]),
        };
        foreach (var (column, (holds, range)) in Parameters)
        {
            var (cause, mend) = row.Number(column) switch
            {
                null => (columns.Needed.Contains(column) ? $"needs a {column}" : null, $"Give one {range}"),
                _ when !columns.Needed.Contains(column) && !columns.Optional.Contains(column) => (
                    $"has no use for {column}",
                    "Remove it"
                ),
                var value => (holds(value.Value) ? null : $"has a {column} of {row[column]}", $"Give one {range}"),
            };
            if (cause is not null)
            {
                faults.Error(
                    row.Where(column),
                    $"The risk {row.Text("name")}, of law {Names.SnakeCase(law)}, {cause}",
                    mend
                );
            }
        }

        if (
            Steering.Bind(
                row,
                $"{Scenario.Central} (risk {row.Text("name")})",
                Operation.Add,
                0,
                Node.Root,
                model,
                faults
            )
                is not { } change
            || faults.Refusals > errors
        )
        {
            return null;
        }

        var risk = new Risk(row, law, change);
        if (risk.Refusal(model.Scenarios[0], model) is var (why, how))
        {
            faults.Error(row.Source.Where, $"The risk {risk.Name} {why}", how);
        }

        return risk;
    }

    /// <summary>
    /// The nodes that it reaches. Segments without a ledger, contract groups and what another entity cedes are not
    /// drawn, nor are losses without a law.
    /// </summary>
    public ResolvedNode[] LeavesIn(ResolvedScenario scenario) =>
        [
            .. scenario.Leaves.Where(leaf =>
                Change.Reaches(leaf.Node)
                && leaf.Node is { Kind: not NodeKind.ContractGroup, SegmentKind.HasLedger: true, TakesTreaty: false }
                && (Losses is null || leaf.Basis.Final.Has(Losses.Family))
            ),
        ];

    /// <summary>Whether it reaches an entity and its segments at once, as inflation does.</summary>
    public static bool AreNested(ResolvedNode[] leaves) =>
        leaves.Any(leaf => leaf.Node.Kind == NodeKind.Entity) && leaves.Any(leaf => leaf.Node.Kind != NodeKind.Entity);

    public static string? TriangleOf(ResolvedNode segment, CompiledModel model) =>
        model.Stated.Above(segment.Node, Names.SnakeCase(Input.Triangle)).FirstOrDefault()?.Statement.Text;

    private (string Cause, string Mend)? Refusal(ResolvedScenario plan, CompiledModel model)
    {
        var leaves = LeavesIn(plan);
        var input = Assumption.Input;
        var years = Enumerable.Range(1, model.Model.Settings.Horizon);
        var claims = Array.Find(ClaimType.All, type => type.LossRatio == input);
        string? FirstWhere(Func<ResolvedNode, bool> test) => Array.Find(leaves, leaf => test(leaf))?.Node.Path;
        return Law switch
        {
            _ when Law == RiskLaw.Compound != Losses is not null => (
                "mixes single losses with another law",
                "Use the law compound with named_loss or named_event, and only with them"
            ),
            RiskLaw.Compound => model.Scenarios.Any(scenario => LeavesIn(scenario).Length > 0)
                ? null
                : ($"reaches no segment that states {Names.SnakeCase(Losses!.Family)}", "State the law of its losses"),
            _ when Array.Find(LawInputs.All, law => law.Type == claims) is { } counted
                    && FirstWhere(leaf => leaf.Basis.Final.Has(counted.Count, 1)) is { } path => (
                $"moves {Assumption.Name}, which has no effect where {path} states {Names.SnakeCase(counted.Count)}",
                "Move that number, or name other nodes"
            ),
            _ when leaves.Length == 0 => (
                "reaches only loan books, contract groups or what another entity cedes, which are not drawn",
                "Name other nodes, or remove it"
            ),
            _ when FirstWhere(leaf => years.Any(year => !leaf.Basis.Final.Has(input, year))) is { } path => (
                $"moves {Assumption.Name}, which {path} does not state for every year",
                "State it, name other nodes, or move one of its drivers"
            ),
            _ when claims is not null
                    && FirstWhere(leaf => years.Any(year => leaf.Basis.Final.Has(claims.Entered, year))) is { } path =>
                (
                    $"moves {Assumption.Name}, which has no effect where {path} enters {Names.SnakeCase(claims.Entered)}",
                    "Move that amount, or name other nodes"
                ),
            _ => RefusalOfLaw(leaves, model),
        };
    }

    /// <summary>Why the law and its parameters do not suit the assumption, if they do not.</summary>
    private (string Cause, string Mend)? RefusalOfLaw(ResolvedNode[] leaves, CompiledModel model)
    {
        var input = Assumption.Input;
        return Law switch
        {
            _ when input is Input.Downgrade or Input.ReinvestmentTerm
                    && !(Law == RiskLaw.Jump && double.IsInteger(Size) && double.IsInteger(Persistence)) => (
                $"would give {Assumption.Name} a fraction",
                "Use the law jump, with a whole size"
            ),
            _ when AreNested(leaves) && (NodeCorrelation < 1 || Law == RiskLaw.Lognormal) => (
                "moves an entity together with its segments, so they must all move alike",
                "Use the law normal or jump without node_correlation, or name only levels and segments"
            ),
            _ when input == Input.DowngradeFactor && model.Model.Rows(AssetTableKinds.RatingTransitions).Count == 0 => (
                $"moves {Assumption.Name}, which has no effect without the table {AssetTableKinds.RatingTransitions}",
                "State that table"
            ),
            _ when Reversion > 0 && Persistence > 0 => (
                "has both persistence and reversion",
                "Keep persistence for a level such as inflation, or reversion for a change such as rate_shift"
            ),
            RiskLaw.Lognormal when Volatility > 3 => (
                $"has a volatility of {Volatility}, over 300%",
                "Write 0.17 or 17%, not 17"
            ),
            RiskLaw.Lognormal when IsOnGrowth && Persistence > 0 => (
                "is lognormal on a rate of change, which already stays in the level that it moves",
                "Remove persistence, or use the law normal"
            ),
            RiskLaw.Bootstrap when input != Input.RunOffGain => (
                "is a bootstrap of reserves",
                "Let it move run_off_gain"
            ),
            _ => null,
        };
    }
}
