import { Settings } from '@vams/platform';
import { quiet } from '../../platform/test/support.js';
import { readKafkaConfig } from '../src/kafka/config.js';
import { RedisCache } from '../src/redis/redis-cache.js';
import { readS3Config } from '../src/s3/config.js';

const file = 'package.json';
const kafka = (values) =>
  readKafkaConfig(new Settings({ VAMS_KAFKA_BROKERS: '127.0.0.1:9092', ...values }));

test('reads a list of brokers, and a mechanism as Kafka spells it', () => {
  const config = kafka({
    VAMS_KAFKA_BROKERS: 'one:9092, two:9093',
    VAMS_KAFKA_SASL_MECHANISM: 'SCRAM-SHA-256',
    VAMS_KAFKA_USERNAME: 'user',
    VAMS_KAFKA_PASSWORD: 'word',
  });
  expect(config.brokers).toEqual(['one:9092', 'two:9093']);
  expect(config.sasl).toEqual({ mechanism: 'scram-sha-256', username: 'user', password: 'word' });
});

test.each([
  [{ VAMS_KAFKA_BROKERS: '' }, 'VAMS_KAFKA_BROKERS must be set'],
  [{ VAMS_KAFKA_BROKERS: 'kafka://one' }, '("kafka://one") cannot be used: expected host:port'],
  [{ VAMS_KAFKA_PREFIX: 'a b' }, 'VAMS_KAFKA_PREFIX ("a b") cannot be used'],
  [{ VAMS_KAFKA_TLS: 'true', VAMS_KAFKA_CA_FILE: 'absent.pem' }, /"absent.pem".*no such file/],
  [{ VAMS_KAFKA_CA_FILE: file }, 'VAMS_KAFKA_TLS must be true'],
  [{ VAMS_KAFKA_TLS: 'true', VAMS_KAFKA_CERT_FILE: file }, 'must be set together'],
  [{ VAMS_KAFKA_USERNAME: 'user' }, 'VAMS_KAFKA_SASL_MECHANISM must be set'],
  [{ VAMS_KAFKA_SASL_MECHANISM: 'plain' }, 'VAMS_KAFKA_PASSWORD must be set'],
])('refuses the Kafka settings %j', (values, message) => {
  expect(() => kafka(values)).toThrow(message);
});

test.each([
  [{ VAMS_S3_BUCKET: 's3://vams' }, 'expected the bare name of a bucket'],
  [{ VAMS_S3_ENDPOINT: 'localhost:9000' }, 'expected an http:// or https:// URL'],
  [{ VAMS_S3_ACCESS_KEY_ID: 'id' }, 'must be set together'],
  [{ VAMS_S3_KMS_KEY_ID: 'key' }, 'VAMS_S3_ENCRYPTION must be aws:kms'],
])('refuses the S3 settings %j', (values, message) => {
  expect(() => readS3Config(new Settings({ VAMS_S3_BUCKET: 'vams', ...values }))).toThrow(message);
});

test('refuses a Redis address that is no URL', () => {
  const settings = new Settings({ VAMS_REDIS_URL: 'localhost:6379' });
  expect(() => new RedisCache(settings, quiet)).toThrow('expected a redis:// or rediss:// URL');
});
