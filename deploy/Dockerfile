# From the root of a clone: docker build -f deploy/Dockerfile -t whirlwatch .
FROM node:22-bookworm-slim AS build
WORKDIR /source
COPY package.json package-lock.json ./
RUN npm ci --include=dev --ignore-scripts --no-audit --no-fund
COPY . .
RUN npm run build && npm pack --ignore-scripts
RUN npm install --prefix /opt/whirlwatch --no-audit --no-fund ./whirlwatch-*.tgz

FROM node:22-bookworm-slim
COPY --from=build /opt/whirlwatch /opt/whirlwatch
RUN ln -s /opt/whirlwatch/node_modules/.bin/whirlwatch /usr/local/bin/whirlwatch \
  && install -d -o node -g node -m 0700 /var/lib/whirlwatch
USER node
# Beyond loopback the server needs an admin, so `user add` comes before the first start.
ENV WHIRLWATCH_DATA=/var/lib/whirlwatch WHIRLWATCH_HOST=0.0.0.0
VOLUME /var/lib/whirlwatch
EXPOSE 3000 1883
# A connection, and no request, so that it holds with TLS too. The port opens last, once all else has started.
HEALTHCHECK --start-period=1m \
  CMD ["node", "-e", "net.connect(process.env.WHIRLWATCH_PORT ?? 3000, '127.0.0.1', () => process.exit())"]
ENTRYPOINT ["whirlwatch"]
CMD ["serve"]
