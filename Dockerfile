FROM mcr.microsoft.com/dotnet/sdk:10.0 AS build
# Part of every job's id, so that a new build does not reuse the cells of an old one.
ARG REVISION=""
WORKDIR /source
COPY . .
RUN dotnet publish src/SupplyGrains.Cli --configuration Release --output /app -p:SourceRevisionId="$REVISION"

FROM mcr.microsoft.com/dotnet/aspnet:10.0
COPY --from=build /app /app
RUN install --directory --owner 1654 --group 1654 /data
# The base image's "app" user, by number so that Kubernetes can see that it is not root.
USER 1654:1654
WORKDIR /data
EXPOSE 5080 11111 30000
ENTRYPOINT ["dotnet", "/app/supplygrains.dll"]
CMD ["serve", "--urls", "http://0.0.0.0:5080"]
