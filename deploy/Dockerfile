# From the repository's root: docker build -f deploy/Dockerfile -t projection .
FROM mcr.microsoft.com/dotnet/sdk:10.0 AS build
ENV DOTNET_CLI_TELEMETRY_OPTOUT=1 DOTNET_NOLOGO=1
WORKDIR /source
COPY . .
RUN dotnet pack src/Projection.Cli -o /packages \
 && dotnet tool install Projection.Cli --tool-path /opt/projection --source /packages \
 && chmod -R a+rX /opt/projection

# The package that the image runs, for the users of --server, who need the same build.
FROM scratch AS package
COPY --from=build /packages/ /

FROM mcr.microsoft.com/dotnet/aspnet:10.0
COPY --from=build /opt/projection/ /opt/projection/
# A new volume takes the owner of the folder that it covers.
RUN install -d -o 1654 -g 1654 /var/lib/projection
ENV PATH="/opt/projection:$PATH"
USER 1654:1654
WORKDIR /var/lib/projection
EXPOSE 5080 11111
ENTRYPOINT ["projection"]
CMD ["--help"]
