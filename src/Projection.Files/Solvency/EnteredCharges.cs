using Projection.Actuarial.Solvency.Standalone;
using Projection.Files.Documents;

namespace Projection.Files.Solvency;

/// <summary>Reads the figures that replace a computed charge, by the name of that charge in the results.</summary>
internal static class EnteredCharges
{
    public static Dictionary<string, double> Read(Mapping root)
    {
        var entered = new Dictionary<string, double>();
        var top = Fields.Within(root);
        if (root["modules"]?.Map() is { } modules)
        {
            var totals = Fields.Of(modules, [.. ChargeNode.Modules.Select(module => module.Key)]);
            foreach (var module in ChargeNode.Modules)
            {
                if (modules[module.Key] is Mapping parts)
                {
                    AddParts(module, Fields.Of(parts, [.. module.Descendants.Select(part => part.Key)]));
                }
                else
                {
                    Add(module.Measure(module), totals.Number(module.Key, 0));
                }
            }
        }

        Add("scr_intangible", top.Number("intangible", 0));
        Add("scr_operational", root["operational"] is Mapping ? null : top.Number("operational", 0));
        foreach (var key in new[] { "lac_technical_provisions", "lac_deferred_taxes" })
        {
            Add(key, root[key] is Mapping ? null : top.Number(key, most: 0));
        }

        return entered;

        void Add(string measure, double? value)
        {
            if (value is not null)
            {
                entered[measure] = value.Value;
            }
        }

        void AddParts(ChargeNode module, Fields given)
        {
            foreach (var part in module.Descendants.Where(part => given.Has(part.Key)))
            {
                if (part.Key == "interest")
                {
                    given.Error(
                        part.Key,
                        "the market matrix depends on which interest scenario bites",
                        "Enter 'interest_up' and 'interest_down' instead"
                    );
                }
                else if (part.Descendants.FirstOrDefault(inner => given.Has(inner.Key)) is { } hidden)
                {
                    given.Error(
                        hidden.Key,
                        $"'{hidden.Key}' is part of '{part.Key}', which is also entered",
                        "Keep the total or its parts"
                    );
                }

                Add(module.Measure(part), given.Number(part.Key, 0));
            }
        }
    }
}
