using Projection.Engine.Studies.Options;
using Projection.Engine.Tabular;
using Projection.Modeling.Models;

namespace Projection.Engine.Studies;

/// <summary>A scenario that a study was asked to add to the model.</summary>
/// <param name="AskedBy">The option that asked for it.</param>
internal sealed record ScenarioToSave(Scenario Scenario, StudyOption AskedBy);

/// <summary>What a study found. Each study adds what its report draws.</summary>
/// <param name="Sentence">The answer in one sentence.</param>
/// <param name="Table">
/// The rows that the command prints and the route returns. Null if the study only saves a scenario.
/// </param>
internal record StudyAnswer(string Sentence, ResultTable? Table)
{
    public ScenarioToSave? ToSave { get; init; }

    /// <summary>What a terminal has room for.</summary>
    public virtual ResultTable? BriefTable() => Table;

    /// <summary>Further tables, by name.</summary>
    public virtual IEnumerable<(string Name, ResultTable Table)> MoreTables() => [];
}
