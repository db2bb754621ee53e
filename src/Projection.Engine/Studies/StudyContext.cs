using Projection.Actuarial.Positions;
using Projection.Engine.Decisions;
using Projection.Engine.Results;
using Projection.Engine.Simulation;
using Projection.Engine.Studies.Options;
using Projection.Modeling.Binding;
using Projection.Modeling.Faults;
using Projection.Modeling.Models;
using Projection.Modeling.Notation;
using Projection.Modeling.Resolution;

namespace Projection.Engine.Studies;

/// <summary>One version of a model in the hands of a study.</summary>
/// <param name="Faults">Takes the study's warnings, and the errors that it reports together.</param>
/// <param name="WantsReport">Whether a report will be drawn, which may need more work than the table.</param>
internal sealed record StudyContext(
    CompiledModel Model,
    StudyArguments Arguments,
    FaultList Faults,
    IStudyHost Host,
    bool WantsReport
)
{
    public Settings Settings => Model.Model.Settings;

    public PlanCalendar Calendar => Settings.Calendar;

    /// <summary>The scenario that an option names, or else the central one.</summary>
    public ResolvedScenario ChosenScenario(StudyOption option) =>
        Model.Scenario(Arguments.Text(option) ?? Scenario.Central);

    /// <summary>The year end that an option names by its calendar year, or else the plan's last.</summary>
    public YearEnd ChosenYearEnd(StudyOption option)
    {
        var lastYear = Settings.LastYear;
        var year = Arguments.WholeNumber(option) ?? lastYear;
        if (year < Settings.OpeningYear || year > lastYear)
        {
            throw new InputException(
                option.Where,
                $"{year} is outside the plan",
                $"Give a year from {Settings.OpeningYear} to {lastYear}"
            );
        }

        return Calendar.EndOf(year);
    }

    /// <summary>Reads <c>MEASURE</c> or <c>MEASURE@NODE</c>. Null after a fault.</summary>
    public Probe? ReadProbe(string text, StudyOption option)
    {
        var parts = text.Split('@', 2);
        return Probe.Find(Model.Tree, node: parts.ElementAtOrDefault(1), measure: parts[0], option.Where, Faults);
    }

    /// <summary>Reads <c>NAME=NUMBER</c>. Null after a fault.</summary>
    public (string Name, double Value, string ValueAsWritten)? ReadAssignment(string text, StudyOption option)
    {
        var sign = text.LastIndexOf('=');
        if (sign < 1)
        {
            Faults.Error(option.Where, $"'{text}' has no name and value", $"Write {option.Placeholder}");
            return null;
        }

        var written = text[(sign + 1)..];
        return NumberText.Parse(written, option.Where, Faults) is { } value ? (text[..sign], value, written) : null;
    }

    /// <summary>Starts long work, unless an error has been found.</summary>
    public IStudyStage BeginStage(string name)
    {
        Faults.ThrowIfErrors();
        return Host.BeginStage(name);
    }

    public async Task<ScenarioResult> ProjectAsync(string scenario, IProgress<double>? progress = null) =>
        (await Host.ProjectAsync(Model.Model, [scenario], progress))[0];

    public async Task<SimulationOutcome> SimulateAsync(SimulationRequest request)
    {
        using var stage = BeginStage($"Simulating {request.Scenario}");
        return await Host.SimulateAsync(request, stage);
    }

    public Trials TrialsFrom(ResolvedScenario start) =>
        new(Model, start, async (candidate, name) => (await Host.ProjectAsync(candidate, [name]))[0]);
}
