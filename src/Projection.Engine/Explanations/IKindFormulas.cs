using Projection.Actuarial.Plan;
using Projection.Modeling.Catalogues;
using Projection.Modeling.Models;

namespace Projection.Engine.Explanations;

/// <summary>A figure of one node in one year, as a formula is chosen for it.</summary>
/// <param name="Basis">The node's assumptions as known at that year end.</param>
/// <param name="Year">From 0, the valuation date.</param>
internal sealed record FormulaSubject(Node Node, Measure Measure, Basis Basis, int Year)
{
    public Figure Figure => Measure.Figure;

    /// <summary>Whether the assumption of the figure's name has a value, which replaces the calculated one.</summary>
    public bool IsEntered => Assumptions.Find(Measure.Name) is { } assumption && Has(assumption.Input);

    public bool Has(Input input) => Basis.Has(input, Year);

    /// <summary>References to those of these assumptions that have a value.</summary>
    public string Stated(params Input[] inputs) =>
        string.Join(
            ", ",
            inputs
                .Select(Assumptions.ForInput)
                .Where(a => Basis.Has(a.Input, a.IsYearly ? Year : 0))
                .Select(a => $"[{a.Name}]")
        );
}

/// <summary>How a kind of segment words its figures.</summary>
internal interface IKindFormulas
{
    /// <param name="usual">The formula that would otherwise apply.</param>
    Formula OfSegment(FormulaSubject subject, Formula usual);

    /// <summary>The formula of an entity that has a segment of this kind.</summary>
    Formula OfEntity(FormulaSubject subject, Formula usual) => usual;
}
