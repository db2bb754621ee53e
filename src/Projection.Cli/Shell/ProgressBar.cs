using Projection.Engine.Studies;

namespace Projection.Cli.Shell;

/// <summary>
/// One line that shows the fraction done, redrawn at most ten times a second and erased at the end. Any thread may
/// report.
/// </summary>
internal sealed class ProgressBar(TextWriter writer, string label, TimeProvider clock) : IStudyStage
{
    private const int Width = 30;
    private readonly Lock gate = new();
    private long drawnAt = clock.GetTimestamp();
    private int drawnLength;
    private bool ended;

    public void Report(double value)
    {
        lock (gate)
        {
            if (ended || clock.GetElapsedTime(drawnAt).TotalSeconds < 0.1)
            {
                return;
            }

            var done = double.IsNaN(value) ? 0 : Math.Clamp(value, 0, 1);
            var line = $"{label} [{new string('#', (int)(done * Width)), -Width}] {(int)(done * 100), 3}%";
            writer.Write('\r' + line);
            drawnAt = clock.GetTimestamp();
            drawnLength = line.Length;
        }
    }

    public void Dispose()
    {
        lock (gate)
        {
            writer.Write(drawnLength > 0 ? $"\r{new string(' ', drawnLength)}\r" : "");
            ended = true;
            drawnLength = 0;
        }
    }
}
