using Projection.Modeling.Resolution;
using Projection.Web.Reports.Plan;

namespace Projection.Web.Dashboard;

/// <summary>The options of the drop-down lists.</summary>
internal static class Choices
{
    /// <summary>The group, then the entities.</summary>
    public static List<(string Value, string Text)> Tops(CompiledModel model) =>
        Titled(model.Tree.Tops.OrderBy(node => node != model.Tree.Group).Select(node => node.Path));

    public static List<(string Value, string Text)> Scenarios(CompiledModel model) =>
        Titled(model.Scenarios.Select(scenario => scenario.Name));

    public static List<(string Value, string Text)> Titled(IEnumerable<string> names) =>
        [.. names.Select(name => (name, Words.Title(name)))];

    /// <summary>The one asked for, or else the first: an address may outlive what it names.</summary>
    public static string Chosen(List<(string Value, string Text)> options, string? asked) =>
        options.Exists(option => option.Value == asked) ? asked! : options[0].Value;
}
