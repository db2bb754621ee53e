using Projection.Modeling.Edits;
using Projection.Modeling.Faults;
using Projection.Modeling.Models;
using Projection.Modeling.Notation;

namespace Projection.Files.Editing;

/// <summary>Changes a setting of the model, or what a node says besides its assumptions.</summary>
internal static class SettingChange
{
    public static Model Apply(Setting setting, string? value, Model model, FaultList faults)
    {
        if (setting.Name == "id" || (setting.Name == "valuation_date" && value is null))
        {
            throw setting.Name == "id"
                ? new InputException(
                    Location.Unknown,
                    "The id names the model's journal, so no edit can change it",
                    "Change it in the model's files to start another journal"
                )
                : new InputException(Location.Unknown, "valuation_date has no default", "Give it a value");
        }

        var typed = TypedValue.Scalar(value ?? "", faults);
        var text = value is null
            ? setting.TextIn(new Settings("", default))
            : setting.Name switch
            {
                "valuation_date" => typed.Date() is { } date ? DateText.Write(date) : null,
                "horizon" => $"{typed.Whole()}",
                "unit" => typed.Choice<AmountUnit>() is { } unit ? Names.SnakeCase(unit) : null,
                "currency" => typed.Value!.ToUpperInvariant(),
                _ => typed.Value,
            };
        faults.ThrowIfErrors();
        if (setting.Name is "unit" or "currency" or "valuation_date" && text != setting.TextIn(model.Settings))
        {
            faults.Warn(
                Location.Unknown,
                $"Changing {setting.Name} converts no amount and moves no year",
                "Check that what the model states still holds"
            );
        }

        return model with
        {
            Settings = setting.With(model.Settings with { Source = default }, text!),
        };
    }

    public static Model OfNode(EditRequest request, Model model, FaultList faults)
    {
        var path = request.PathIn(model);
        var isCovers = Names.Same(request.Name, "covers");
        var old = model.Nodes.FirstOrDefault(node => node.Path == path);
        if (isCovers && old?.Kind is not (NodeKind.Treaty or NodeKind.ContractGroup))
        {
            throw new InputException(
                new("--node"),
                $"'{request.Node}' is not a treaty, so it covers nothing",
                "Name a treaty"
            );
        }

        if (old is null)
        {
            return Apply(Setting.Find("description")!, request.Value, model, faults);
        }

        var node = isCovers
            ? old with
            {
                Covers = request.Value is { } covers
                    ? [.. TypedValue.Entry(covers.TrimStart().StartsWith('[') ? covers : $"[{covers}]", faults).Texts()]
                    : [],
                Source = default,
            }
            : old with
            {
                Description = request.Value?.Trim() ?? "",
            };
        return model with { Nodes = [.. model.Nodes.Select(known => known.Path == path ? node : known)] };
    }
}
