using Projection.Actuarial.Plan;
using Projection.Modeling.Catalogues;
using Projection.Modeling.Edits;
using Projection.Modeling.Models;
using Projection.Modeling.Resolution;

namespace Projection.Web.Live;

internal enum CellOrigin
{
    None,
    Stated,
    Crystallised,
    Forecast,
    Inherited,
    Split,
    Default,
    Calculated,
}

/// <param name="Value">NaN unless it is one number.</param>
/// <param name="Text">The value as it would be typed.</param>
/// <param name="From">The node that states it.</param>
internal sealed record SheetCell(double Value, string Text, CellOrigin Origin, string? From = null);

/// <summary>One assumption of the central plan by node and year. A cell is worked out when it is asked for.</summary>
internal sealed class AssumptionSheet
{
    /// <summary>The column of the node's whole statement.</summary>
    public const int AllYears = 0;

    private readonly CompiledModel model;
    private readonly Dictionary<string, ResolvedNode> leaves;

    public AssumptionSheet(CompiledModel model, Assumption assumption)
    {
        this.model = model;
        Assumption = assumption;
        leaves = model
            .Scenarios[0]
            .Entities.SelectMany(entity =>
                entity
                    .Segments.Concat(entity.Treaties)
                    .Append(entity.Own)
                    .Concat(entity.ContractGroups.Select(group => group.Own))
            )
            .Where(leaf => Uses(leaf.Node))
            .ToDictionary(leaf => leaf.Node.Path);
        var shown = model.Model.Nodes.Where(Uses).SelectMany(node => model.Tree.Lineage(node.Path)).ToHashSet();
        Paths = [.. model.Model.Nodes.Select(node => node.Path).Prepend(Node.Root).Where(shown.Contains)];
        var first = StatedAssumptions.FirstYear(assumption);
        Years =
        [
            AllYears,
            .. assumption.IsYearly ? Enumerable.Range(Opening + first, model.Model.Settings.Horizon + 1 - first) : [],
        ];
    }

    public Assumption Assumption { get; }

    /// <summary>The nodes that use it and those above them, from the model itself down.</summary>
    public List<string> Paths { get; }

    public int[] Years { get; }

    private int Opening => model.Model.Settings.OpeningYear;

    public SheetCell this[string path, int year]
    {
        get
        {
            if (Assumption.IsYearly && year == AllYears)
            {
                return model.Model.Statements.GetValueOrDefault(new(path, Assumption.Name))?.Value is { } all
                    ? new(all, Write(all), CellOrigin.Stated, path)
                    : new(double.NaN, "", CellOrigin.None);
            }

            return Cell(path, year == AllYears ? 0 : year - Opening);
        }
    }

    private bool Uses(Node node) => node.Uses(Assumption);

    private SheetCell Cell(string path, int year)
    {
        var leaf = Assumption is { IsTarget: false, Input: not Input.Key } ? leaves.GetValueOrDefault(path) : null;
        var isOwnOnly =
            leaf is null && (Assumption.IsAllocated || Assumption.IsTarget || Assumption.Input == Input.Key);
        var stated = (isOwnOnly ? [path] : model.Tree.Lineage(path))
            .SelectMany(model.Stated.On)
            .FirstOrDefault(each =>
                each.Key.Assumption == Assumption.Name
                && (Assumption.Shape == Shape.Text || !double.IsNaN(Basis.At(each.Series, year)))
            );
        double[] series = leaf?.Basis.Final.SeriesOf(Assumption.Input)
            ?? stated?.Series
            ?? (isOwnOnly ? Basis.None : [Assumption.Default]);
        var value = Basis.At(series, year);
        var isFromTriangle = leaf is not null && !double.IsNaN(value) && IsFromTriangle(leaf.Node, stated);
        var origin = stated switch
        {
            _ when isFromTriangle => CellOrigin.Calculated,
            null => OriginOfUnstated(value, isLeaf: leaf is not null),
            _ when stated.Key.Node != path => OriginOfInherited(value, Basis.At(stated.Series, year)),
            _ => OriginOfOwn(stated.Statement, Opening + year),
        };
        var isNumber = Assumption.IsYearly || Assumption.Shape == Shape.Number;
        return new(
            isNumber ? value : double.NaN,
            CellText(stated, series, value),
            origin,
            isFromTriangle ? null : stated?.Key.Node
        );
    }

    /// <summary>
    /// A triangle gives the pattern and the opening reserves. A pattern stated at its node or below overrides it.
    /// </summary>
    private bool IsFromTriangle(Node node, Stated? stated)
    {
        if (
            Assumption.Input is not (Input.Pattern or Input.OpeningReserves)
            || model.Stated.Above(node, Assumptions.ForInput(Input.Triangle).Name).FirstOrDefault() is not { } triangle
        )
        {
            return false;
        }

        return stated is null
            || (Assumption.Input == Input.Pattern && stated.Key.Node.Length < triangle.Key.Node.Length);
    }

    private CellOrigin OriginOfUnstated(double value, bool isLeaf)
    {
        if (double.IsNaN(value))
        {
            return isLeaf ? CellOrigin.Calculated : CellOrigin.None;
        }

        return double.IsNaN(Assumption.Default) || value == Assumption.Default
            ? CellOrigin.Default
            : CellOrigin.Calculated;
    }

    private CellOrigin OriginOfInherited(double value, double statedAbove) =>
        Assumption.IsAllocated && value != statedAbove ? CellOrigin.Split : CellOrigin.Inherited;

    private CellOrigin OriginOfOwn(Statement own, int calendarYear) =>
        own switch
        {
            _ when !Assumption.IsYearly || own.Exceptions[calendarYear] is not null => CellOrigin.Stated,
            { History: not null } => CellOrigin.Forecast,
            { Values.Count: > 0 } when calendarYear > (own.CrystalliseAfter ?? own.Values.Last) =>
                CellOrigin.Crystallised,
            _ => CellOrigin.Stated,
        };

    private string CellText(Stated? stated, double[] series, double value) =>
        Assumption.Shape switch
        {
            Shape.Text => stated?.Statement.Text ?? "",
            _ when double.IsNaN(value) => "",
            Shape.Choice => Assumption.Choices[(int)value],
            Shape.ByDevelopment => $"[{string.Join(", ", series.Select(Write))}]",
            Shape.ByAccidentYear =>
                $"{{{string.Join(", ", series.Select((amount, age) => $"{Opening - age}: {Write(amount)}"))}}}",
            _ => Write(value),
        };

    private string Write(double value) => Wording.Describe(Assumption.Name, value);
}
