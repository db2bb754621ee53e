namespace Projection.Actuarial.Solvency.Catastrophe;

/// <summary>What one layer of a programme pays on a scenario that reaches it, which may be nothing.</summary>
/// <param name="Layer">Its number in the programme.</param>
/// <param name="Capacity">The most that it can pay in the year.</param>
internal readonly record struct LayerUse(int Layer, double Paid, double Capacity);

/// <summary>
/// Keeps the recoveries of all the catastrophe scenarios together within each layer's capacity (Article 209(1)(e), and
/// Guideline 15 of EIOPA-BoS-14/173). A layer that is asked for more grants every scenario the same share of its claim.
/// </summary>
internal sealed class LayerAccount
{
    /// <summary>Relative: a layer that is used to its limit may pass it by a rounding.</summary>
    private const double Rounding = 1e-12;

    private readonly List<LayerUse> noted = [];
    private Entry[] entries = [];

    /// <summary>The share of each scenario's claim that a layer pays.</summary>
    public double ShareGranted(int layer) => layer < entries.Length ? entries[layer].ShareGranted : 1;

    /// <summary>Notes what a layer would pay on the scenario that is being tried.</summary>
    public void Note(LayerUse use) => noted.Add(use);

    /// <summary>What was noted since the last call.</summary>
    public LayerUse[] TakeNotes()
    {
        LayerUse[] uses = noted.Count == 0 ? [] : [.. noted];
        noted.Clear();
        return uses;
    }

    /// <summary>Books the recoveries of a scenario that enters the charge.</summary>
    public void Spend(LayerUse[] uses)
    {
        foreach (var (layer, paid, capacity) in uses)
        {
            if (paid > 0)
            {
                MakeRoomFor(layer);
                entries[layer].Spent += paid;
                entries[layer].Capacity = capacity;
            }
        }
    }

    /// <summary>
    /// Lowers the share granted by each layer that has paid too much, and empties the account. False if none had.
    /// </summary>
    public bool Ration()
    {
        var isOverdrawn = false;
        foreach (ref var entry in entries.AsSpan())
        {
            if (entry.Spent > entry.Capacity * (1 + Rounding))
            {
                entry.ShareGranted *= entry.Capacity / entry.Spent;
                isOverdrawn = true;
            }

            entry.Spent = 0;
        }

        return isOverdrawn;
    }

    private void MakeRoomFor(int layer)
    {
        var known = entries.Length;
        if (layer >= known)
        {
            Array.Resize(ref entries, Math.Max(layer + 1, 2 * known));
            entries.AsSpan(known).Fill(new() { ShareGranted = 1 });
        }
    }

    private struct Entry
    {
        public double ShareGranted;
        public double Spent;
        public double Capacity;
    }
}
