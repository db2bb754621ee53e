using Projection.Actuarial.Plan;
using Projection.Modeling.Catalogues;
using Projection.Modeling.Faults;
using Projection.Modeling.Models;
using Projection.Modeling.Resolution;

namespace Projection.Engine.Rolling;

/// <summary>Replaces the planned opening figures of a rolled model by actual ones.</summary>
internal static class Actuals
{
    /// <summary>
    /// An actual figure also removes the planned ones that would override it or that were derived from the one it
    /// replaces.
    /// </summary>
    private static readonly Dictionary<Input, Input[]> Supersedes = new()
    {
        [Input.OpeningReserves] = [Input.OpeningOutstandingClaims],
        [Input.LargeOpeningReserves] = [Input.OpeningOutstandingClaims],
        [Input.WeatherOpeningReserves] = [Input.OpeningOutstandingClaims],
        [Input.ConstructionPremiums] = [Input.OpeningConstructionReserve],
        [Input.ConstructionClaims] = [Input.OpeningConstructionReserve],
        [Input.SymmetricAdjustment] = [Input.OpeningEquityIndex],
        [Input.Triangle] = [Input.Pattern, Input.OpeningReserves, Input.OpeningOutstandingClaims],
    };

    /// <param name="actual">Statements and tables alone.</param>
    /// <param name="before">
    /// The model before the roll, whose curve settings say how new rates are read unless the actuals do.
    /// </param>
    public static Model Apply(Model rolled, Model actual, Model before)
    {
        // What was planned as filed would pin the new opening figures to last year's plan.
        static bool IsRunOff(StatementKey key) => key.Assumption == RollDraft.Name(Input.AlignmentYears);
        var statements = rolled
            .Statements.RemoveRange(rolled.Statements.Keys.Where(key => IsFiled(key) || IsRunOff(key)))
            .ToBuilder();
        statements.AddRange(before.Statements.Where(pair => IsRunOff(pair.Key)));
        statements.RemoveRange([.. actual.Statements.Keys.SelectMany(key => Superseded(key, rolled))]);
        foreach (var (key, statement) in actual.Statements)
        {
            statements[key] =
                statement.HasBase || !statements.TryGetValue(key, out var planned)
                    ? statement
                    : planned with
                    {
                        Exceptions = new(planned.Exceptions.Concat(statement.Exceptions)),
                        Source = statement.Source,
                    };
        }

        rolled = WithoutPanelsOf(actual, rolled);
        var model = TableKinds
            .All.Where(kind => actual.Rows(kind).Count > 0)
            .Aggregate(rolled with { Statements = statements.ToImmutable() }, (merged, kind) =>
                Merge(merged, kind, actual.Rows(kind))
            );
        return actual.Rows(TableKinds.Curve).Count > 0 ? WithCurveSettings(model, actual, before) : model;
    }

    public static bool IsFiled(StatementKey key) =>
        FiledFigures.All.Any(filed => RollDraft.Name(filed) == key.Assumption);

    /// <summary>The names of the figures and tables that the roll projected and that no actual replaced.</summary>
    public static IReadOnlyList<string> StillPlanned(Model model, Model planned, Model actual, Model before) =>
        [
            .. model
                .Statements.Where(pair =>
                    Assumptions.Find(pair.Key.Assumption)
                        is {
                            IsYearly: false,
                            Shape: Shape.Number or Shape.ByAccidentYear,
                            Input: not Input.CurrentPatternYears
                        }
                    && pair.Value == planned.Statements.GetValueOrDefault(pair.Key)
                    && pair.Value != before.Statements.GetValueOrDefault(pair.Key)
                    && !actual.Statements.ContainsKey(pair.Key)
                )
                .Select(pair => pair.Key.Assumption)
                .Distinct()
                .Order(StringComparer.Ordinal),
            .. new[] { TableKinds.Holdings, TableKinds.Derivatives, TableKinds.Curve, TableKinds.Exposures }
                .Where(kind => planned.Rows(kind).Count > 0 && actual.Rows(kind).Count == 0)
                .Select(kind => kind.Name),
        ];

    /// <summary>Adds to each entity's opening equity what its balance sheet lacks, and returns those amounts.</summary>
    public static (Model Model, IReadOnlyList<(string Entity, double Amount)> Added) BalanceByEquity(Model model)
    {
        var gaps = CompiledModel.OpeningGaps(model);
        foreach (var (entity, gap) in gaps)
        {
            var equity = model.Statements[new(entity, RollDraft.Name(Input.OpeningEquity))].Value!.Value;
            model = model.With(entity, RollDraft.Name(Input.OpeningEquity), Statement.FromNumber(equity + gap));
        }

        return (model, gaps);
    }

    /// <summary>A segment's planned reinsurers give way to an actual one, or to an actual panel.</summary>
    private static Model WithoutPanelsOf(Model actual, Model rolled)
    {
        var tree = new NodeTree(rolled.Nodes);
        var kind = CounterpartyTableKinds.Reinsurers;
        Node? TreatyOf(TableRow row) => tree.Find(row.Text("treaty") ?? "", Location.Unknown, new());
        var listed = actual.Rows(kind).Select(row => TreatyOf(row)?.Path).ToHashSet();
        bool IsReplaced(Node? node) =>
            node is { Kind: NodeKind.Segment }
            && (
                listed.Contains(node.Path)
                || actual.Statements.ContainsKey(new(node.Path, RollDraft.Name(Input.Reinsurer)))
            );
        return rolled.With(kind, [.. rolled.Rows(kind).Where(row => !IsReplaced(TreatyOf(row)))]);
    }

    private static IEnumerable<StatementKey> Superseded(StatementKey key, Model rolled)
    {
        var assumption = Assumptions.Find(key.Assumption)!;
        var inputs = Supersedes.GetValueOrDefault(assumption.Input, []).AsEnumerable();
        var isOwn = rolled.Nodes.Any(node => node.Path == key.Node && node.Kind == NodeKind.Segment);
        inputs = assumption.Input == Input.Triangle && !isOwn ? [Input.Pattern] : inputs;

        // An opening figure that is stated above the segments takes the place of theirs.
        inputs =
            !assumption.IsYearly && (assumption.IsAllocated || assumption.Input == Input.OpeningAveragePremium)
                ? inputs.Append(assumption.Input)
                : inputs;
        return rolled
            .Nodes.Where(node => node.IsWithin(key.Node))
            .SelectMany(node => inputs.Select(input => new StatementKey(node.Path, RollDraft.Name(input))));
    }

    /// <summary>
    /// Holdings, debts, exposures and curves are replaced whole for each owner that the new rows name; other rows one
    /// by one.
    /// </summary>
    private static Model Merge(Model model, TableKind kind, ValueList<TableRow> rows)
    {
        var tree = new NodeTree(model.Nodes);
        string Owner(TableRow row) => Names.Fold(OwnerAsWritten(row));

        string OwnerAsWritten(TableRow row) =>
            kind switch
            {
                _ when kind == TableKinds.Holdings || kind == TableKinds.Derivatives || kind == TableKinds.Debts =>
                    row.Text("entity") ?? (tree.Entities.ToList() is [var only] ? only.Path : ""),
                _ when kind == TableKinds.Exposures => NodeOf(row),
                _ when kind == TableKinds.Curve || kind == TableKinds.CurveSettings => row.Text("currency")
                    ?? model.Settings.Currency,
                _ when kind == TableKinds.ContractActuals => $"{NodeOf(row)}\n{row["year"]}",
                _ => string.Join('\n', row.Key),
            };

        string NodeOf(TableRow row) => tree.Find(row.Text("node") ?? "", Location.Unknown, new())?.Path ?? "";
        var replaced = rows.Select(Owner).ToHashSet();
        return model.With(kind, [.. model.Rows(kind).Where(row => !replaced.Contains(Owner(row))), .. rows]);
    }

    private static Model WithCurveSettings(Model model, Model actual, Model before)
    {
        string Currency(TableRow row) => (row.Text("currency") ?? model.Settings.Currency).ToUpperInvariant();
        var currencies = actual.Rows(TableKinds.Curve).Select(Currency).ToHashSet();
        if (currencies.Contains(model.Settings.Currency))
        {
            model = model with
            {
                Statements = model.Statements.RemoveRange(
                    model.Statements.Keys.Where(key => key.Assumption == RollDraft.Name(Input.RiskFreeRate))
                ),
            };
        }

        currencies.ExceptWith(actual.Rows(TableKinds.CurveSettings).Select(Currency));
        return model.With(
            TableKinds.CurveSettings,
            [
                .. model.Rows(TableKinds.CurveSettings).Where(row => !currencies.Contains(Currency(row))),
                .. before
                    .Rows(TableKinds.CurveSettings)
                    .Where(row => currencies.Contains(Currency(row)))
                    .Select(row => row.With("llfr", default)),
            ]
        );
    }
}
