using Projection.Engine.Results;
using Projection.Modeling.Catalogues;
using Projection.Modeling.Edits;
using Projection.Modeling.Faults;
using Projection.Modeling.Models;

namespace Projection.Engine.Changes;

/// <summary>A figure's values by node and calendar year. One that is undefined is absent.</summary>
internal sealed class FigureValues : Dictionary<(string Node, int Year), double>
{
    public double? At(string node, int year) => TryGetValue((node, year), out var value) ? value : null;
}

/// <summary>
/// Follows one measure through a series of models. Each step's share is the change that it makes, so the shares add to
/// the whole change.
/// </summary>
/// <param name="run">Runs a model's scenario.</param>
internal sealed class ChangeSplit(
    Measure measure,
    IReadOnlyList<string> nodes,
    string scenario,
    Func<Model, string, Task<RunResults>> run
)
{
    private readonly FigureValues latest = [];

    public FigureValues First { get; private set; } = [];

    public FigureValues Last { get; private set; } = [];

    public FigureValues Total => Difference(First, Last);

    public async Task StartAsync(Model model) => Remember(First = await ValuesAsync(model));

    /// <summary>The change since the last model in which each value was defined.</summary>
    public async Task<FigureValues> StepAsync(Model model)
    {
        var values = await ValuesAsync(model);
        var change = Difference(latest, values);
        Remember(values);
        return change;
    }

    private static FigureValues Difference(FigureValues before, FigureValues after)
    {
        var change = new FigureValues();
        foreach (var (key, value) in after.Where(pair => before.ContainsKey(pair.Key)))
        {
            change[key] = value - before[key];
        }

        return change;
    }

    private void Remember(FigureValues values)
    {
        Last = values;
        foreach (var (key, value) in values)
        {
            latest[key] = value;
        }
    }

    /// <summary>An amount of a node that does not exist is zero.</summary>
    private async Task<FigureValues> ValuesAsync(Model model)
    {
        var values = new FigureValues();
        if (!Names.Same(scenario, Scenario.Central) && !model.Scenarios.Any(known => Names.Same(known.Name, scenario)))
        {
            return values;
        }

        var result = (await run(EditSteps.WithOnly(model, scenario), scenario)).Scenarios.First(known =>
            Names.Same(known.Name, scenario)
        );
        foreach (var node in nodes)
        {
            var figures = result.Find(node)?.Figures;
            for (var year = 0; year <= model.Settings.Horizon; year++)
            {
                if (
                    (figures?[measure.Figure, year] ?? (measure.Unit is Unit.Amount or Unit.Count ? 0 : double.NaN))
                        is var value
                    && double.IsFinite(value)
                )
                {
                    values[(node, model.Settings.Calendar.YearOfPlan(year))] = value;
                }
            }
        }

        return values;
    }
}
