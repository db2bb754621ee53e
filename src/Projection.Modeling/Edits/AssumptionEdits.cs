using Projection.Modeling.Checks;
using Projection.Modeling.Models;

namespace Projection.Modeling.Edits;

/// <param name="Old">Null if the node did not state it.</param>
internal sealed record AssumptionSet(StatementKey Key, Statement? Old, Statement New) : Edit
{
    public override string Type => nameof(AssumptionSet);

    protected override string Words =>
        StatementCheck.Subject(Key.Assumption, Key.Node) + Wording.Change(Key.Assumption, Old, New);

    protected override Model ApplyTo(Model model) =>
        model with
        {
            Statements = model.Statements.Remove(Key).Add(Key, New),
        };
}

internal sealed record AssumptionRemoved(StatementKey Key, Statement Old) : Edit
{
    public override string Type => nameof(AssumptionRemoved);

    protected override string Words =>
        $"{StatementCheck.Subject(Key.Assumption, Key.Node)} removed; it was {Wording.Describe(Key.Assumption, Old)}";

    protected override Model ApplyTo(Model model) => model with { Statements = model.Statements.Remove(Key) };
}
