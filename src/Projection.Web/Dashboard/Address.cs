using Microsoft.AspNetCore.Http.Extensions;
using Microsoft.AspNetCore.WebUtilities;
using Projection.Engine.Explanations;
using Projection.Modeling.Faults;
using Projection.Web.Documents;

namespace Projection.Web.Dashboard;

/// <summary>
/// A page and its choices. All that is on show is in the address, so it can be shared, and Back works.
/// </summary>
internal sealed class Address(string path, Dictionary<string, string> query)
{
    private static readonly string[] ExplanationKeys = ["explain", "kind", "of", "at", "reach", "in"];

    public Address Unexplained => new(path, query.Where(pair => !ExplanationKeys.Contains(pair.Key)).ToDictionary());

    public string? this[string key] => query.GetValueOrDefault(key);

    public static Address Parse(Uri uri) =>
        new(
            uri.AbsolutePath,
            QueryHelpers
                .ParseQuery(uri.Query)
                .Where(pair => pair.Value[0] is { Length: > 0 })
                .ToDictionary(pair => pair.Key, pair => pair.Value[0]!)
        );

    public static Address ToPage(string model, string page = "") =>
        new($"/models/{Uri.EscapeDataString(model)}/{page}".TrimEnd('/'), []);

    public int? Number(string key) => int.TryParse(this[key], out var number) ? number : null;

    /// <param name="value">Null or empty leaves the key out.</param>
    public Address With(string key, object? value)
    {
        var others = query.Where(pair => pair.Key != key).ToDictionary();
        return new(path, $"{value}" is { Length: > 0 } text ? new(others) { [key] = text } : others);
    }

    public Address Explaining(FigureId figure) =>
        Explaining(new(SubjectKind.Measure, figure.Measure, figure.Node, figure.Year), figure.Scenario);

    public Address Explaining(Subject subject, string scenario) =>
        Unexplained
            .With("explain", subject.Name)
            .With("of", subject.Node)
            .With("at", subject.Year == 0 ? null : subject.Year)
            .With("in", scenario)
            .With("kind", subject.Kind == SubjectKind.Measure ? null : Names.SnakeCase(subject.Kind))
            .With("reach", subject.Reach == default ? null : Names.SnakeCase(subject.Reach));

    public override string ToString() => path + new QueryBuilder(query);
}
