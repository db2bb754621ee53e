using Projection.Actuarial.Plan;
using Projection.Modeling.Catalogues;
using Projection.Modeling.Models;
using Projection.Modeling.Notation;

namespace Projection.Engine.Importing;

/// <summary>A model being made from a filing, with a note on where each statement comes from.</summary>
internal sealed class ImportDraft(Settings settings)
{
    public const string Entity = "insurer";

    public Model Model { get; set; } = new(settings) { Nodes = [new(Entity, NodeKind.Entity)] };

    public Dictionary<StatementKey, string> Notes { get; } = [];

    /// <summary>By the name of a holding or a debt.</summary>
    public Dictionary<string, string> RowNotes { get; } = [];

    public List<Guess> Guesses { get; } = [];

    public int Year => settings.OpeningYear;

    public static string Name(Input input) => Assumptions.ForInput(input).Name;

    public static Model With(Model model, string node, Input input, double value) =>
        model.With(node, Name(input), Statement.FromNumber(value));

    /// <summary>A rate as a person would write it.</summary>
    public static double Rate(double part, double whole, double most = 1) =>
        whole > 0 ? Math.Round(Math.Clamp(part / whole, 0, most), 4) : 0;

    public void Add(Node node) => Model = Model with { Nodes = [.. Model.Nodes, node] };

    public void State(string node, Input input, Statement statement, string note)
    {
        Model = Model.With(node, Name(input), statement);
        Notes[new(node, Name(input))] = note;
    }

    public void State(string node, Input input, double value, string note) =>
        State(node, input, Statement.FromNumber(Math.Round(value, 6) + 0.0), note);

    public void State(string node, Input input, string text, string note) =>
        State(node, input, Statement.FromText(text), note);

    /// <summary>States nothing where the value is nil, and withdraws what was stated.</summary>
    public void StateUnlessNil(string node, Input input, double value, string note)
    {
        if (Math.Round(value, 6) == 0)
        {
            Model = Model with { Statements = Model.Statements.Remove(new(node, Name(input))) };
            return;
        }

        State(node, input, value, note);
    }

    /// <summary>States a guess, and lists it with the value that is tried in its place.</summary>
    public void Suppose(string node, Input input, double value, string note, double alternative)
    {
        State(node, input, value, $"A guess. {note}");
        Guesses.Add(
            new(
                node,
                Name(input),
                $"{NumberText.Write(value)}. {note}",
                NumberText.Write(Math.Round(alternative, 6)),
                model => With(model, node, input, alternative)
            )
        );
    }

    public Statement? Stated(string node, Input input) => Model.Statements.GetValueOrDefault(new(node, Name(input)));

    public double Value(string node, Input input) => Stated(node, input)?.Value ?? 0;

    public string NoteOn(string node, Input input) => Notes.GetValueOrDefault(new(node, Name(input)), "");
}
