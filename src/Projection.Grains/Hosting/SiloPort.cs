using System.Net;
using System.Net.Sockets;
using Projection.Modeling.Faults;

namespace Projection.Grains.Hosting;

/// <summary>
/// A port that no other silo has. Orleans lets two silos listen on one, and each then takes the other for its own dead
/// predecessor. So a silo also holds the UDP port of that number, which only one process can. It never reads from it.
/// </summary>
internal sealed class SiloPort(Socket claim) : IDisposable
{
    private const int MostTried = 100;

    public int Number { get; } = ((IPEndPoint)claim.LocalEndPoint!).Port;

    public static SiloPort Claim(SiloOptions options)
    {
        SocketException? refusal = null;
        foreach (var port in options.Port is { } given ? [given] : Enumerable.Range(SiloOptions.FirstPort, MostTried))
        {
            var claim = new Socket(options.Address.AddressFamily, SocketType.Dgram, ProtocolType.Udp);
            var at = new IPEndPoint(options.Address, port);
            try
            {
                claim.Bind(at);
                using var trial = new Socket(options.Address.AddressFamily, SocketType.Stream, ProtocolType.Tcp);
                trial.Bind(at);
                return new(claim);
            }
            catch (SocketException e)
            {
                claim.Dispose();
                refusal = e;
            }
        }

        throw refusal!.SocketErrorCode == SocketError.AddressNotAvailable
            ? new InputException(
                new Location("--silo-address"),
                $"{options.Address} is not an address of this machine",
                "Give the one at which the other silos reach it"
            )
            : new InputException(
                new Location("--silo-port"),
                $"the silo cannot listen on port {options.Port ?? SiloOptions.FirstPort} of {options.Address} ({refusal.Message})",
                "Choose another port"
            );
    }

    public void Dispose() => claim.Dispose();
}
