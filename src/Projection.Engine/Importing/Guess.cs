using Projection.Actuarial.Plan;
using Projection.Modeling.Models;

namespace Projection.Engine.Importing;

/// <summary>Something that the filing does not say, and that the model needs.</summary>
/// <param name="Taken">What was taken, and why.</param>
/// <param name="Tried">Another plausible answer, in words.</param>
/// <param name="Alternative">Gives the model with that answer.</param>
internal sealed record Guess(string Node, string Subject, string Taken, string Tried, Func<Model, Model> Alternative)
{
    /// <summary>The starter scenario in which it tells most.</summary>
    public string Scenario { get; init; } = Modeling.Models.Scenario.Central;

    /// <summary>
    /// The largest move in coverage that the other answer gives in any year. Null until it is tried.
    /// </summary>
    public double? Effect { get; init; }

    /// <summary>The guesses with their effects, the largest first.</summary>
    public static Guess[] Ranked(Model model, IEnumerable<Guess> guesses, ImportTrials trials) =>
        [
            .. guesses
                .Select(guess => guess.TriedOn(model, trials))
                .OrderByDescending(guess => Math.Abs(guess.Effect ?? 0)),
        ];

    private Guess TriedOn(Model model, ImportTrials trials)
    {
        var scenario = model.Scenarios.Any(stated => stated.Name == Scenario)
            ? Scenario
            : Modeling.Models.Scenario.Central;
        var before = trials.Project(model, scenario).Figures;
        var after = trials.Project(Alternative(model), scenario).Figures;
        var moves = Enumerable
            .Range(0, before.Years)
            .Select(year => after[Figure.CoverageRatio, year] - before[Figure.CoverageRatio, year]);
        return this with
        {
            Scenario = scenario,
            Effect = moves.Where(double.IsFinite).DefaultIfEmpty().MaxBy(Math.Abs),
        };
    }
}
