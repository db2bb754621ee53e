using Projection.Actuarial.Solvency.Capital;
using Projection.Actuarial.Solvency.Standalone;
using Projection.Files.Documents;

namespace Projection.Files.Solvency;

/// <summary>Reads the figures that replace a computed charge.</summary>
internal static class EnteredCharges
{
    public static Dictionary<Charge, double> Read(Mapping root)
    {
        var entered = new Dictionary<Charge, double>();
        var top = Fields.Within(root);
        if (root["modules"]?.Map() is { } modules)
        {
            var totals = Fields.Read(modules, [.. ChargeNode.Modules.Select(module => module.Key)]);
            foreach (var module in ChargeNode.Modules)
            {
                if (modules[module.Key] is Mapping parts)
                {
                    AddParts(module, Fields.Read(parts, [.. module.Descendants.Select(part => part.Key)]));
                }
                else
                {
                    Add(module.Charge, totals.Number(module.Key, 0));
                }
            }
        }

        Add(Charge.Intangible, top.Number("intangible", 0));
        Add(Charge.Operational, root["operational"] is Mapping ? null : top.Number("operational", 0));
        foreach (var adjustment in new[] { Charge.LacTechnicalProvisions, Charge.LacDeferredTaxes })
        {
            var key = ChargeNode.Names[adjustment];
            Add(adjustment, root[key] is Mapping ? null : top.Number(key, most: 0));
        }

        return entered;

        void Add(Charge charge, double? value)
        {
            if (value is not null)
            {
                entered[charge] = value.Value;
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

                Add(part.Charge, given.Number(part.Key, 0));
            }
        }
    }
}
