using System.Xml;
using System.Xml.Linq;
using Projection.Engine.Importing;
using Projection.Files.Text;
using Projection.Modeling.Faults;
using Projection.Modeling.Models;
using Projection.Modeling.Notation;

namespace Projection.Files.Filings;

/// <summary>
/// Reads an XBRL instance of EIOPA's taxonomy. It reads no DTD, and opens nothing that the instance refers to.
/// </summary>
internal sealed class XbrlInstance(string path, XbrlMap map, Filing filing, FaultList faults)
{
    private const string Metrics = "http://eiopa.europa.eu/xbrl/s2md/dict/met";
    private const string Domains = "http://eiopa.europa.eu/xbrl/s2c/dict/dom/";

    private static readonly XNamespace Instance = "http://www.xbrl.org/2003/instance";
    private static readonly XNamespace Dimensions = "http://xbrl.org/2006/xbrldi";

    private static readonly XmlReaderSettings Safe = new()
    {
        DtdProcessing = DtdProcessing.Prohibit,
        XmlResolver = null,
        IgnoreComments = true,
        IgnoreWhitespace = true,
        MaxCharactersInDocument = Limits.UnpackedBytes,
    };

    private readonly Dictionary<string, Context> contexts = [];
    private readonly List<Fact> facts = [];
    private readonly Dictionary<string, string> namespaces = [];

    /// <exception cref="InputException">It is not well-formed, or is no instance.</exception>
    public void Read(Stream stream)
    {
        try
        {
            using var reader = XmlReader.Create(stream, Safe);
            reader.MoveToContent();
            if (reader.NamespaceURI != Instance.NamespaceName)
            {
                throw new InputException(
                    new Location(path),
                    "this XML file is not an XBRL instance",
                    "Give the instance that was filed"
                );
            }

            ReadElements(reader);
        }
        catch (Exception e) when (e is XmlException or InvalidDataException)
        {
            var cause = e.Message.Contains("DTD", StringComparison.Ordinal)
                ? "it has a DTD, which is never read"
                : e.Message.TrimEnd('.');
            throw new InputException(
                new Location(path, (e as XmlException)?.LineNumber ?? 0),
                $"the XML cannot be read ({cause})",
                "Give the instance as it was filed"
            );
        }

        filing.Unit = AmountUnit.One;
        Place();
    }

    /// <summary>
    /// Only the members that were checked against EIOPA's sample are known. Any other step counts as unrated.
    /// </summary>
    private static string Label(string member, string metric) =>
        (metric, member) switch
        {
            ("ei2522", "x26") => "4",
            ("ei2522", "x27") => "5",
            _ => member,
        };

    private static string LocalName(string name) => name[(name.IndexOf(':', StringComparison.Ordinal) + 1)..].Trim();

    private void ReadElements(XmlReader reader)
    {
        foreach (var (prefix, uri) in ((IXmlNamespaceResolver)reader).GetNamespacesInScope(XmlNamespaceScope.All))
        {
            namespaces[prefix] = uri;
        }

        reader.Read();
        while (!reader.EOF)
        {
            if (reader.NodeType != XmlNodeType.Element)
            {
                reader.Read();
                continue;
            }

            var line = ((IXmlLineInfo)reader).LineNumber;
            if (reader.NamespaceURI.StartsWith(Metrics, StringComparison.Ordinal))
            {
                var metric = reader.LocalName;
                var context = reader.GetAttribute("contextRef") ?? "";
                facts.Add(new(metric, context, reader.ReadElementContentAsString().Trim(), line));
            }
            else
            {
                ReadOther((XElement)XNode.ReadFrom(reader), line);
            }
        }
    }

    private void ReadOther(XElement element, int line)
    {
        if (element.Name == Instance + "context")
        {
            contexts[element.Attribute("id")?.Value ?? ""] = ContextOf(element, line);
        }
        else if (element.Name == Instance + "unit" && LocalName(element.Value) is { Length: 3 } currency)
        {
            filing.Currency ??= currency;
        }
        else if (
            element.Name.LocalName == "schemaRef"
            && element.Attributes().Any(link => link.Value.EndsWith("g.xsd", StringComparison.Ordinal))
        )
        {
            throw new InputException(
                new Location(path, line),
                "this is the instance of a group, which is not imported",
                "Import each insurer's own, and join them with participations"
            );
        }

        foreach (var indicator in element.Descendants().Where(one => one.Name.LocalName == "filingIndicator"))
        {
            var isFiled = !indicator
                .Attributes()
                .Any(flag => flag.Name.LocalName == "filed" && flag.Value is "false" or "0");
            if (isFiled && TemplateCodes.Template(indicator.Value) is { } template)
            {
                filing.Variants.Add(template);
            }
        }
    }

    private Context ContextOf(XElement element, int line)
    {
        if (DateText.ReadIso(element.Descendants(Instance + "instant").FirstOrDefault()?.Value.Trim()) is { } date)
        {
            filing.Year ??= date.Year;
            if (date is not { Month: 12, Day: 31 })
            {
                throw new InputException(
                    new Location(path, line),
                    $"the instance is that of {DateText.Write(date)}, and a plan starts from a 31 December",
                    "Give the one of a year end"
                );
            }
        }

        string Dimension(XElement member) => LocalName(member.Attribute("dimension")?.Value ?? "");

        var typed = element.Descendants(Dimensions + "typedMember").ToList();
        string[] dimensions =
        [
            .. element
                .Descendants(Dimensions + "explicitMember")
                .Select(member => $"{Dimension(member)}={Member(member)}"),
            .. typed.Select(member => $"{Dimension(member)}=*"),
        ];
        return new(XbrlMap.Key("", dimensions), typed.Find(member => Dimension(member) == "UI")?.Value.Trim());
    }

    /// <summary>A member by the domain that its prefix stands for, whatever that prefix is.</summary>
    private string Member(XElement member)
    {
        var prefix = member.Value.Trim().Split(':')[0];
        var uri = member.GetNamespaceOfPrefix(prefix.Length > 0 ? prefix : "xml")?.NamespaceName
            ?? namespaces.GetValueOrDefault(prefix, "");
        return $"{uri.Replace(Domains, "", StringComparison.Ordinal)}:{LocalName(member.Value)}";
    }

    private void Place()
    {
        var rows = new Dictionary<(string Template, string Context), List<(string Column, Fact Fact)>>();
        var unknown = 0;
        foreach (var fact in facts.Where(fact => fact.Value.Length > 0))
        {
            var cells = contexts.TryGetValue(fact.Context, out var context)
                ? map.CellsOf(fact.Metric + context.Dimensions)
                : [];
            unknown += cells.Count == 0 ? 1 : 0;
            foreach (var cell in cells.Where(cell => cell.Row.Length > 0))
            {
                filing.Add(cell, new(Value(fact), new(path, fact.Line)), faults);
            }

            foreach (var cell in cells.Where(cell => cell.Row.Length == 0))
            {
                rows.TryAdd((cell.Template, fact.Context), []);
                rows[(cell.Template, fact.Context)].Add((cell.Column, fact));
            }
        }

        foreach (var ((template, context), cells) in rows)
        {
            var code = template == "S.06.03" ? "C0010" : "C0040";
            var columns = cells
                .Select(cell => cell.Column)
                .Prepend(code)
                .Index()
                .DistinctBy(column => column.Item)
                .ToDictionary(column => column.Item, column => column.Index);
            filing.Add(
                template,
                new(
                    columns,
                    [new(null, contexts[context].Asset), .. cells.Select(cell => Value(cell.Fact))],
                    new(path, cells[0].Fact.Line)
                )
            );
        }

        if (unknown > 0)
        {
            faults.Warn(
                new Location(path),
                $"{unknown:N0} of the instance's {facts.Count:N0} facts are in no cell that the map knows, and are not read",
                "Give any other template that is needed as a sheet, or map its facts with --map"
            );
        }
    }

    /// <summary>The first letter of a metric gives its type.</summary>
    private Datum Value(Fact fact)
    {
        if (fact.Metric[0] is not ('m' or 'p' or 'r' or 'i'))
        {
            return fact.Metric[0] == 'e' ? Label(LocalName(fact.Value), fact.Metric) : fact.Value;
        }

        var number = NumberText.Read(fact.Value, DecimalMark.Point);
        if (number is null)
        {
            faults.Error(
                new Location(path, fact.Line),
                $"the fact {fact.Metric} is {UserText.Quote(fact.Value)}, which is not a number",
                "Give the instance as it was filed"
            );
        }

        return new(number, null);
    }

    /// <param name="Dimensions">As they follow a metric in the map's keys.</param>
    /// <param name="Asset">The code of the asset that it is about, if any.</param>
    private sealed record Context(string Dimensions, string? Asset);

    private readonly record struct Fact(string Metric, string Context, string Value, int Line);
}
